package main

import (
	"io"

	"github.com/tocsin-cbs/tocsin/network"
)

// readInventory reads the cells in a file, and says what it left out or found doubtful.
func (c *console) readInventory(path string) (inv *network.Inventory, err error) {
	err = c.read(path, func(r io.Reader) (err error) {
		inv, err = network.Read(r)
		return err
	})
	for _, note := range inv.Notes() {
		c.warn(fileName(path) + ": " + note.Text)
	}
	return inv, err
}

// A noteLine is a note about the inventory, in the form of an event.
type noteLine struct {
	Kind   network.NoteKind   `json:"event"`
	Alarm  bool               `json:"alarm"`
	Count  int                `json:"count"`
	Detail string             `json:"detail"`
	Cells  []network.Identity `json:"cells,omitempty"`
}

// printNotes repeats those notes for a program that reads the events.
func (c *console) printNotes(inv *network.Inventory) {
	if c.format != formatJSON {
		return
	}
	for _, note := range inv.Notes() {
		c.printJSON(noteLine{Kind: note.Kind, Count: note.Count, Detail: note.Text, Cells: note.Cells})
	}
}
