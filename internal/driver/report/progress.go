package report

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"
)

// A Progress is a line that says what a long run is doing. A short run never
// shows it, and neither does one whose stream is not a terminal.
type Progress struct {
	w     io.Writer
	style Style

	mu      sync.Mutex
	status  string
	showing int // the length of what is on the screen
	stopped bool
	timer   *time.Timer
}

// StartProgress returns a Progress that begins to show after a second.
func StartProgress(w io.Writer, style Style) *Progress {
	p := &Progress{w: w, style: style}
	if style.Redraws {
		p.mu.Lock()
		defer p.mu.Unlock()
		started := time.Now()
		p.timer = time.AfterFunc(time.Second, func() { p.draw(time.Since(started)) })
	}
	return p
}

// Set says what the run is doing now.
func (p *Progress) Set(format string, args ...any) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.status = fmt.Sprintf(format, args...)
}

func (p *Progress) draw(elapsed time.Duration) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.stopped {
		return
	}
	line := fmt.Sprintf("%s (%ds)", p.status, int(elapsed.Seconds()))
	if p.style.Width > 0 {
		line = keepStart(line, p.style.Width-1)
	}
	fmt.Fprintf(p.w, "\r%-*s", p.showing, line)
	p.showing = len(line)
	p.timer.Reset(time.Second / 10)
}

// Stop wipes the line for good.
func (p *Progress) Stop() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.showing > 0 {
		fmt.Fprintf(p.w, "\r%s\r", strings.Repeat(" ", p.showing))
	}
	p.stopped, p.showing = true, 0
}
