package lambda

import (
	"context"
	"errors"

	"github.com/aws/aws-lambda-go/events"
	"github.com/aws/aws-lambda-go/lambda"
)

type event struct {
	Limit *int
	Words []string
}

func unguarded(_ context.Context, e event) (int, error) {
	return *e.Limit, nil // want nilderef
}

func guarded(e *event) ([]string, error) {
	if e.Limit == nil {
		return nil, errors.New("no limit")
	}
	return make([]string, *e.Limit), nil
}

func collects(e event) ([]string, error) {
	var words []string // want nilcollection
	for _, word := range e.Words {
		words = append(words, word+"!")
	}
	return words, nil
}

func proxies(r events.APIGatewayV2HTTPRequest) (events.APIGatewayProxyResponse, error) {
	return events.APIGatewayProxyResponse{StatusCode: 200, Body: r.RequestContext.Authorizer.JWT.Claims["sub"]}, nil
}

func Main() {
	lambda.Start(unguarded)
	lambda.Start(guarded)
	lambda.StartWithOptions(collects)
	lambda.Start(proxies)
}
