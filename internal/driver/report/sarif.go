package report

import (
	"net/url"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/nulljsonlint/nulljsonlint/internal/config"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/check"
	"github.com/nulljsonlint/nulljsonlint/internal/driver/source"
	"github.com/nulljsonlint/nulljsonlint/internal/suite/rule"
)

const (
	sarifSchema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
	sarifRoot   = "%SRCROOT%"
)

// The part of SARIF 2.1.0 that the report uses.
type (
	sarifLog struct {
		Schema  string     `json:"$schema"`
		Version string     `json:"version"`
		Runs    []sarifRun `json:"runs"`
	}
	sarifRun struct {
		Tool               sarifTool                `json:"tool"`
		Invocations        []sarifInvocation        `json:"invocations"`
		OriginalURIBaseIDs map[string]sarifArtifact `json:"originalUriBaseIds"`
		ColumnKind         string                   `json:"columnKind"`
		Results            []sarifResult            `json:"results"`
	}
	sarifTool struct {
		Driver sarifDriver `json:"driver"`
	}
	sarifDriver struct {
		Name    string      `json:"name"`
		Version string      `json:"version"`
		Rules   []sarifRule `json:"rules"`
	}
	sarifRule struct {
		ID                   config.RuleName    `json:"id"`
		ShortDescription     sarifMessage       `json:"shortDescription"`
		FullDescription      sarifMessage       `json:"fullDescription"`
		Help                 sarifMessage       `json:"help"`
		DefaultConfiguration sarifConfiguration `json:"defaultConfiguration"`
	}
	sarifConfiguration struct {
		Level string `json:"level"`
	}
	sarifMessage struct {
		Text     string `json:"text"`
		Markdown string `json:"markdown,omitempty"`
	}
	sarifInvocation struct {
		ExecutionSuccessful bool                `json:"executionSuccessful"`
		Notifications       []sarifNotification `json:"toolExecutionNotifications,omitempty"`
	}
	sarifNotification struct {
		Level     string          `json:"level"`
		Message   sarifMessage    `json:"message"`
		Locations []sarifLocation `json:"locations,omitempty"`
	}
	sarifResult struct {
		RuleID              config.RuleName   `json:"ruleId"`
		RuleIndex           int               `json:"ruleIndex"`
		Level               string            `json:"level"`
		Message             sarifMessage      `json:"message"`
		Locations           []sarifLocation   `json:"locations"`
		RelatedLocations    []sarifLocation   `json:"relatedLocations,omitempty"`
		PartialFingerprints map[string]string `json:"partialFingerprints"`
		Fixes               []sarifFix        `json:"fixes,omitempty"`
	}
	sarifLocation struct {
		ID               int           `json:"id,omitempty"`
		PhysicalLocation sarifPhysical `json:"physicalLocation"`
		Message          sarifMessage  `json:"message,omitzero"`
	}
	sarifPhysical struct {
		ArtifactLocation sarifArtifact `json:"artifactLocation"`
		Region           sarifRegion   `json:"region"`
	}
	sarifArtifact struct {
		URI       string `json:"uri"`
		URIBaseID string `json:"uriBaseId,omitempty"`
	}
	sarifRegion struct {
		StartLine   int `json:"startLine"`
		StartColumn int `json:"startColumn"`
		EndLine     int `json:"endLine"`
		EndColumn   int `json:"endColumn"`
	}
	sarifFix struct {
		Description     sarifMessage       `json:"description"`
		ArtifactChanges []sarifChange      `json:"artifactChanges"`
		Properties      sarifFixProperties `json:"properties"`
	}
	sarifFixProperties struct {
		Safety safety `json:"safety"`
		Review string `json:"review,omitempty"`
	}
	sarifChange struct {
		ArtifactLocation sarifArtifact      `json:"artifactLocation"`
		Replacements     []sarifReplacement `json:"replacements"`
	}
	sarifReplacement struct {
		DeletedRegion   sarifRegion  `json:"deletedRegion"`
		InsertedContent sarifContent `json:"insertedContent"`
	}
	sarifContent struct {
		Text string `json:"text"`
	}
)

func (r *Report) asSARIF() sarifLog {
	run := sarifRun{
		Tool:               sarifTool{sarifDriver{Name: "nulljsonlint", Version: r.Version, Rules: []sarifRule{}}},
		Invocations:        []sarifInvocation{r.sarifInvocation()},
		OriginalURIBaseIDs: map[string]sarifArtifact{sarifRoot: {URI: strings.TrimSuffix(fileURI(r.Root), "/") + "/"}},
		ColumnKind:         "utf16CodeUnits",
		Results:            []sarifResult{},
	}
	for _, known := range r.Rules {
		run.Tool.Driver.Rules = append(run.Tool.Driver.Rules, sarifRule{
			ID:                   known.Name,
			ShortDescription:     sarifMessage{Text: sarifBraces.Replace(known.Summary)},
			FullDescription:      sarifMessage{Text: sarifBraces.Replace(firstParagraph(known.Doc))},
			Help:                 sarifMessage{Text: sarifBraces.Replace(known.Doc), Markdown: sarifBraces.Replace(known.Doc)},
			DefaultConfiguration: sarifConfiguration{r.sarifLevel(known.Name)},
		})
	}
	saved := r.savedFiles()
	for _, f := range r.Findings {
		run.Results = append(run.Results, r.sarifResult(saved, f))
	}
	return sarifLog{Schema: sarifSchema, Version: "2.1.0", Runs: []sarifRun{run}}
}

func firstParagraph(doc string) string {
	paragraph, _, _ := strings.Cut(strings.TrimSpace(doc), "\n\n")
	return strings.Join(strings.Fields(paragraph), " ")
}

func (r *Report) sarifLevel(name config.RuleName) string {
	if r.advisory(name) {
		return "note"
	}
	return "warning"
}

func (r *Report) sarifInvocation() sarifInvocation {
	var notifications []sarifNotification
	for _, err := range r.Unmatched {
		notifications = append(notifications, sarifNotification{Level: "error", Message: sarifText(err.Error())})
	}
	for _, failure := range r.Failures {
		first := failure.Errors[0]
		notification := sarifNotification{Level: "error", Message: sarifText(headline(failure) + ": " + first.Message)}
		if first.At.Path != "" {
			notification.Locations = []sarifLocation{r.sarifLocation(first.At)}
		}
		notifications = append(notifications, notification)
	}
	successful := len(notifications) == 0
	for _, gap := range r.Gaps {
		notification := sarifNotification{Level: "warning", Message: sarifText(gap.Message)}
		if gap.At.Path != "" {
			notification.Locations = []sarifLocation{r.sarifLocation(gap.At)}
		}
		notifications = append(notifications, notification)
	}
	return sarifInvocation{ExecutionSuccessful: successful, Notifications: notifications}
}

func (r *Report) sarifResult(saved func(string) savedFile, f check.Finding) sarifResult {
	result := sarifResult{
		RuleID:              f.Rule,
		RuleIndex:           slices.IndexFunc(r.Rules, func(known rule.Rule) bool { return known.Name == f.Rule }),
		Level:               r.sarifLevel(f.Rule),
		Message:             sarifText(f.Message),
		Locations:           []sarifLocation{r.sarifLocation(f.At)},
		PartialFingerprints: map[string]string{"nulljsonlint/v1": f.Fingerprint},
	}
	if f.Unlikely != "" {
		result.Level = "note"
	}
	for i, related := range f.Related {
		location := r.sarifLocation(related.At)
		location.ID, location.Message = i+1, sarifText(related.Message)
		result.RelatedLocations = append(result.RelatedLocations, location)
	}
	for _, fix := range f.Fixes {
		if len(fix.Edits) == 0 {
			continue // only -fix can work out the edits for a change of type
		}
		change := sarifChange{ArtifactLocation: r.sarifArtifact(f.At.Path)}
		for _, e := range fix.Edits {
			change.Replacements = append(change.Replacements, sarifReplacement{r.sarifRegion(e.Span), sarifContent{saved(e.Path).text(e.NewText)}})
		}
		at := len(result.Fixes)
		if preferred(f, fix) {
			at = 0
		}
		properties := sarifFixProperties{Safety: safetyOf(fix)}
		if fix.Review != nil {
			properties.Review = Printable(fix.Review.Message)
		}
		result.Fixes = slices.Insert(result.Fixes, at, sarifFix{sarifText(fix.Title), []sarifChange{change}, properties})
	}
	return result
}

var (
	sarifBraces   = strings.NewReplacer("{", "{{", "}", "}}")
	sarifBrackets = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`)
)

// sarifText keeps a message from being read as a template, where {0} is a
// placeholder and [text](target) a link.
func sarifText(message string) sarifMessage {
	message = Printable(message)
	if strings.Contains(message, "](") {
		message = sarifBrackets.Replace(message)
	}
	return sarifMessage{Text: sarifBraces.Replace(message)}
}

func (r *Report) sarifLocation(at source.Span) sarifLocation {
	return sarifLocation{PhysicalLocation: sarifPhysical{r.sarifArtifact(at.Path), r.sarifRegion(at)}}
}

func (r *Report) sarifArtifact(path string) sarifArtifact {
	if !source.Within(r.Root, path) {
		return sarifArtifact{URI: fileURI(path)}
	}
	return sarifArtifact{URI: (&url.URL{Path: slashed(r.Root, path)}).String(), URIBaseID: sarifRoot}
}

func fileURI(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

func (r *Report) sarifRegion(at source.Span) sarifRegion {
	units := func(s string) int { return len(utf16.Encode([]rune(s))) }
	return sarifRegion{
		StartLine: at.Start.Line, StartColumn: r.columnIn(units, at.Path, at.Start),
		EndLine: at.End.Line, EndColumn: r.columnIn(units, at.Path, at.End),
	}
}
