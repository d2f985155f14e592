// Package ecosystem tests nulljsonlint and nulljson against the real libraries
// that they know of. It is a module of its own so that those libraries stay out
// of the root go.mod.
package ecosystem
