// Package codecopts works out which options a codec is called with.
//
// Options are values: v2's Options, and the encoders and frozen configurations
// that are made with them. A Reader evaluates such a value to a Recipe, which
// leaves open what the function's caller passes. Each caller binds those inputs
// in turn, so that one helper can serve callers with different options.
package codecopts

import (
	"go/types"
	"slices"

	"github.com/nulljsonlint/nulljsonlint/internal/analysis/calls"
	"github.com/nulljsonlint/nulljsonlint/internal/model/jsonmodel"
	"github.com/nulljsonlint/nulljsonlint/internal/model/known"
)

// A Recipe is options in the order in which they apply. It can go into a fact.
type Recipe []Step

// A Step is fixed options, or those in one of a function's inputs.
type Step struct {
	// Options of an input are those to assume if no caller is seen.
	Options jsonmodel.Options
	IsInput bool
	Slot    int
}

// maxSteps keeps functions that join their inputs again and again from making long recipes.
const maxSteps = 16

func fixed(options jsonmodel.Options) Recipe {
	if options == (jsonmodel.Options{}) {
		return nil
	}
	return Recipe{{Options: options}}
}

func unseen(t types.Type) Recipe {
	options, _ := known.CarriesOptions(t)
	return fixed(options)
}

func input(slot int, t types.Type) Recipe {
	options, _ := known.CarriesOptions(t)
	return Recipe{{Options: options, IsInput: true, Slot: slot}}
}

// Inputs is the recipe of a library function: all the options that a call gives it, in order.
func Inputs(call *calls.Call) Recipe {
	var recipe Recipe
	for slot, arg := range call.Args {
		if arg.Value != nil && carries(arg.Value.Type()) {
			recipe = recipe.then(input(slot, arg.Value.Type()))
		}
	}
	return recipe
}

func carries(t types.Type) bool {
	_, ok := known.CarriesOptions(t)
	return ok
}

// Closed gives up on the inputs.
func (r Recipe) Closed() Recipe { return fixed(r.options()) }

func (r Recipe) options() jsonmodel.Options {
	var options jsonmodel.Options
	for _, step := range r {
		options = options.Then(step.Options)
	}
	return options
}

func (r Recipe) isOpen() bool {
	return slices.ContainsFunc(r, func(step Step) bool { return step.IsInput })
}

func (r Recipe) then(later Recipe) Recipe {
	joined := slices.Concat(r, later)
	if !joined.isOpen() || len(joined) > maxSteps {
		return joined.Closed()
	}
	return joined
}

// anyOf is what holds whichever of the recipes, at least one, applies.
func anyOf(recipes []Recipe) Recipe {
	result := recipes[0]
	for _, other := range recipes[1:] {
		if !slices.Equal(result, other) {
			result = either(result, other)
		}
	}
	return result
}

// either keeps the steps that both begin with, as when one path appends to a list.
func either(a, b Recipe) Recipe {
	shared := 0
	for shared < min(len(a), len(b)) && a[shared] == b[shared] && a[shared].IsInput {
		shared++
	}
	return a[:shared].then(fixed(a[shared:].options().Or(b[shared:].options())))
}
