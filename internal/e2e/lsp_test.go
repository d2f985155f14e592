package e2e

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"
)

// An editor is a small Language Server Protocol client. Each method returns
// once gopls has published all the diagnostics that follow from it.
type editor struct {
	t       testing.TB
	project shell
	to      io.Writer
	from    *textproto.Reader

	lastID      int
	buffers     map[string]string       // by file name in the project
	diagnostics map[string][]diagnostic // by URI
	diagnosing  map[string]bool         // progress tokens of the rounds of diagnosis
	rounds      int                     // those that have ended
	watched     string                  // the registrations for file events, as JSON
}

// An object is JSON that is only written.
type object map[string]any

type message struct {
	ID     json.RawMessage `json:"id"`
	Method string          `json:"method"`
	Params json.RawMessage `json:"params"`
	Result json.RawMessage `json:"result"`
	Error  json.RawMessage `json:"error"`
}

// patience ends a gopls that has stopped answering.
const patience = 15 * time.Minute

// withGoplsCache gives gopls a cache that lasts for this run.
func withGoplsCache(s shell) shell {
	return s.with("GOPLSCACHE=" + filepath.Join(workDir, "gopls-cache"))
}

func startEditor(t testing.TB, project shell) *editor {
	t.Helper()
	return startEditorWith(t, gopls.get(t), project)
}

func startEditorWith(t testing.TB, server string, project shell) *editor {
	t.Helper()
	cmd := withGoplsCache(project).command(t, server, "serve")
	to, err := cmd.StdinPipe()
	must(t, err)
	from, err := cmd.StdoutPipe()
	must(t, err)
	var stderr bytes.Buffer
	cmd.Stderr, cmd.WaitDelay = &stderr, time.Second
	must(t, cmd.Start())
	watchdog := time.AfterFunc(patience, func() { _ = cmd.Process.Kill() })
	t.Cleanup(func() {
		watchdog.Stop()
		_ = cmd.Wait() // the end of the test has stopped it
		if t.Failed() {
			t.Logf("gopls' standard error:\n%s", &stderr)
		}
	})

	e := &editor{
		t: t, project: project, to: to, from: textproto.NewReader(bufio.NewReader(from)),
		buffers: map[string]string{}, diagnostics: map[string][]diagnostic{}, diagnosing: map[string]bool{},
	}
	e.call("initialize", object{
		"rootUri": fileURL(project.dir),
		"capabilities": object{
			"window":       object{"workDoneProgress": true},
			"workspace":    object{"didChangeWatchedFiles": object{"dynamicRegistration": true}},
			"textDocument": object{"publishDiagnostics": object{"relatedInformation": true}},
		},
		// The first has gopls report the end of each round of diagnosis.
		"initializationOptions": object{"verboseWorkDoneProgress": true, "diagnosticsDelay": "0s"},
	})
	e.notify("initialized", object{})
	return e
}

func (e *editor) uri(name string) string { return fileURL(e.project.path(name)) }

func (e *editor) open(name string) {
	e.t.Helper()
	e.buffers[name] = e.project.read(e.t, name)
	e.notify("textDocument/didOpen", object{
		"textDocument": object{"uri": e.uri(name), "languageId": "go", "version": 1, "text": e.buffers[name]},
	})
}

// setText changes a buffer and does not save it.
func (e *editor) setText(name, text string) {
	e.t.Helper()
	e.buffers[name] = text
	e.notify("textDocument/didChange", object{
		"textDocument":   object{"uri": e.uri(name), "version": e.rounds + 1},
		"contentChanges": []object{{"text": text}},
	})
}

// changedOnDisk reports a file event, as an editor that watches files does.
func (e *editor) changedOnDisk(name string) {
	e.t.Helper()
	const changed = 2
	e.notify("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": e.uri(name), "type": changed}}})
}

// quickFixes returns the fixes on offer for a diagnostic.
func (e *editor) quickFixes(name string, d diagnostic) []codeAction {
	e.t.Helper()
	var actions, fixes []codeAction
	e.decode(e.call("textDocument/codeAction", object{
		"textDocument": object{"uri": e.uri(name)},
		"range":        d.Range,
		"context":      object{"diagnostics": []diagnostic{d}, "only": []string{"quickfix"}},
	}), &actions)
	for _, action := range actions {
		if len(action.Diagnostics) > 0 {
			fixes = append(fixes, action)
		}
	}
	return fixes
}

// notify sends a notification that starts a round of diagnosis, and waits for its end.
func (e *editor) notify(method string, params object) {
	e.t.Helper()
	e.send(object{"method": method, "params": params})
	for before := e.rounds; e.rounds == before; {
		e.receive()
	}
}

func (e *editor) call(method string, params object) json.RawMessage {
	e.t.Helper()
	e.lastID++
	e.send(object{"id": e.lastID, "method": method, "params": params})
	for {
		m := e.receive()
		if m.Method != "" || string(m.ID) != strconv.Itoa(e.lastID) {
			continue
		}
		if m.Error != nil {
			e.t.Fatalf("%s: %s", method, m.Error)
		}
		return m.Result
	}
}

func (e *editor) send(m object) {
	e.t.Helper()
	m["jsonrpc"] = "2.0"
	body, err := json.Marshal(m)
	must(e.t, err)
	_, err = fmt.Fprintf(e.to, "Content-Length: %d\r\n\r\n%s", len(body), body)
	must(e.t, err)
}

// receive reads one message, and does what an editor would with it.
func (e *editor) receive() message {
	e.t.Helper()
	header, err := e.from.ReadMIMEHeader()
	if err != nil {
		e.t.Fatalf("gopls has gone: %v", err)
	}
	size, err := strconv.Atoi(header.Get("Content-Length"))
	must(e.t, err)
	body := make([]byte, size)
	_, err = io.ReadFull(e.from.R, body)
	must(e.t, err)
	var m message
	e.decode(body, &m)

	switch m.Method {
	case "textDocument/publishDiagnostics":
		var params struct {
			URI         string       `json:"uri"`
			Diagnostics []diagnostic `json:"diagnostics"`
		}
		e.decode(m.Params, &params)
		e.diagnostics[params.URI] = params.Diagnostics
	case "$/progress":
		e.noteProgress(m.Params)
	case "client/registerCapability":
		e.watched += string(m.Params)
	}
	if m.Method != "" && m.ID != nil {
		e.send(object{"id": m.ID, "result": nil})
	}
	return m
}

func (e *editor) noteProgress(raw json.RawMessage) {
	e.t.Helper()
	var params struct {
		Token json.RawMessage `json:"token"`
		Value struct {
			Kind  string `json:"kind"`
			Title string `json:"title"`
		} `json:"value"`
	}
	e.decode(raw, &params)
	switch token := string(params.Token); {
	case params.Value.Kind == "begin":
		e.diagnosing[token] = strings.HasPrefix(params.Value.Title, "diagnosing ")
	case params.Value.Kind == "end" && e.diagnosing[token]:
		e.rounds++
	}
}

func (e *editor) decode(data []byte, into any) {
	e.t.Helper()
	if err := json.Unmarshal(data, into); err != nil {
		e.t.Fatalf("%v in %s", err, data)
	}
}
