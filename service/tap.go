package service

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"sync/atomic"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
	"github.com/tocsin-cbs/tocsin/link"
)

// A tap writes the capture. Warnings matter more: if the disk is slow it leaves
// PDUs out, and if the disk fails it stops, each with an alarm. A nil tap does nothing.
type tap struct {
	packets chan capture.Packet
	octets  atomic.Int64 // in packets
	dropped atomic.Int64
	alarm   func(cbc.EventKind, error)
	closed  chan error
}

func openTap(path string, alarm func(cbc.EventKind, error)) (*tap, error) {
	if path == "" {
		return nil, nil
	}
	// After a crash, the old capture is the evidence.
	if info, err := os.Lstat(path); err == nil && info.Mode().IsRegular() && info.Size() > 0 {
		if err := os.Rename(path, path+".1"); err != nil {
			return nil, err
		}
	}
	file, err := os.Create(path)
	if err != nil {
		return nil, err
	}
	buffer := bufio.NewWriter(file)
	w, err := capture.NewWriter(buffer)
	if err = errors.Join(err, buffer.Flush()); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	t := &tap{packets: make(chan capture.Packet, 1<<14), alarm: alarm, closed: make(chan error)}
	go func() { t.closed <- errors.Join(t.copy(w, buffer), file.Close()) }()
	return t, nil
}

func (t *tap) add(now time.Time, n *node, fromNode bool, pdu []byte) {
	if t == nil || len(pdu) == 0 {
		return
	}
	p := capture.Packet{Time: now, MME: string(n.name), FromMME: fromNode, PDU: pdu}
	if n.url.Scheme == link.CBSP {
		p.Protocol = capture.CBSP
	}
	if t.octets.Add(int64(len(pdu))) <= maxQueued {
		select {
		case t.packets <- p:
			return
		default:
		}
	}
	t.octets.Add(-int64(len(pdu)))
	t.dropped.Add(1)
}

func (t *tap) copy(w *capture.Writer, buffer *bufio.Writer) (err error) {
	for p := range t.packets {
		t.octets.Add(-int64(len(p.PDU)))
		if err != nil {
			continue
		}
		if err = w.Write(p); err == nil && len(t.packets) == 0 {
			err = buffer.Flush()
			if lost := t.dropped.Swap(0); lost > 0 {
				t.alarm(eventCaptureFailed, fmt.Errorf("the capture lacks %d PDUs, as its disk is too slow", lost))
			}
		}
		if err != nil {
			t.alarm(eventCaptureFailed, fmt.Errorf("the capture ends here: %w", err))
		}
	}
	return err
}

func (t *tap) close() error {
	if t == nil {
		return nil
	}
	close(t.packets)
	return <-t.closed
}
