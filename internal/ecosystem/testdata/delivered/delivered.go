package delivered

import (
	"context"

	"github.com/mark3labs/mcp-go/mcp"
	"github.com/mark3labs/mcp-go/server"
	"github.com/sourcegraph/jsonrpc2"
)

func Tools(s *server.MCPServer) {
	s.AddTool(mcp.NewTool("careless"), func(_ context.Context, request mcp.CallToolRequest) (*mcp.CallToolResult, error) {
		return mcp.NewToolResultText(request.GetArguments()["name"].(string)), nil // want nilderef
	})
	s.AddTool(mcp.NewTool("careful"), func(_ context.Context, request mcp.CallToolRequest) (*mcp.CallToolResult, error) {
		name, _ := request.GetArguments()["name"].(string)
		return mcp.NewToolResultText(name), nil
	})
}

var Careless = jsonrpc2.HandlerWithError(func(_ context.Context, _ *jsonrpc2.Conn, request *jsonrpc2.Request) (any, error) {
	return len(*request.Params), nil // want nilderef
})

var Careful = jsonrpc2.HandlerWithError(func(_ context.Context, _ *jsonrpc2.Conn, request *jsonrpc2.Request) (any, error) {
	if request.Params == nil {
		return 0, nil
	}
	return len(*request.Params), nil
})
