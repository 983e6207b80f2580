package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

// A node is one line of an indented tree, and the lines under it.
type node struct {
	name, value string
	children    []node
	list        bool // the children are the items of a list, which may be summarised
}

// A member is one name and value of a JSON object.
type member struct {
	name  string
	value json.RawMessage
}

// An object is a JSON object that keeps its order.
type object []member

func (o *object) UnmarshalJSON(data []byte) error {
	d := json.NewDecoder(bytes.NewReader(data))
	if _, err := d.Token(); err != nil {
		return err
	}
	for d.More() {
		name, err := d.Token()
		if err != nil {
			return err
		}
		m := member{name: fmt.Sprint(name)}
		if err := d.Decode(&m.value); err != nil {
			return err
		}
		*o = append(*o, m)
	}
	return nil
}

func (o object) MarshalJSON() ([]byte, error) { //nolint:unparam // the form of json.Marshaler
	out := []byte{'{'}
	for i, m := range o {
		if i > 0 {
			out = append(out, ',')
		}
		out = fmt.Appendf(out, "%q:%s", m.name, m.value)
	}
	return append(out, '}'), nil
}

// treeOf makes a tree of valid JSON.
func treeOf(name string, value json.RawMessage) node {
	n := node{name: name}
	var members object
	var items []json.RawMessage
	switch {
	case value[0] == '{' && json.Unmarshal(value, &members) == nil:
		for _, m := range members {
			n.children = append(n.children, treeOf(m.name, m.value))
		}
	case value[0] == '[' && json.Unmarshal(value, &items) == nil:
		n.list = true
		for _, item := range items {
			n.children = append(n.children, treeOf("", item))
		}
	default:
		n.value = strings.Trim(string(value), `"`)
	}
	return n
}

// textNode has a line of the tree for each line of a text.
func textNode(name, text string) node {
	lines := strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n")
	if len(lines) == 1 {
		return node{name: name, value: text}
	}
	for i, line := range lines {
		lines[i] = strings.TrimRight("| "+line, " ") // so that it cannot pass for a field
	}
	return linesNode(name, lines)
}

func linesNode(name string, lines []string) node {
	n := node{name: name}
	for _, line := range lines {
		n.children = append(n.children, node{value: line})
	}
	return n
}

// How many items a summarised list shows from its start. It also shows the last.
const shownItems = 5

// printTree writes a node, with long lists in full only if all is set.
func (c *console) printTree(n node, all bool) { c.printNode(n, "", all) }

func (c *console) printNode(n node, indent string, all bool) {
	value, children := n.value, n.children
	if hidden := len(children) - shownItems - 1; n.list && hidden > 1 && !all {
		gap := node{value: fmt.Sprintf("... %d more (--all shows them)", hidden)}
		children = slices.Concat(children[:shownItems], []node{gap}, children[len(children)-1:])
	}
	if n.list && len(n.children) > 1 {
		value = strings.TrimSpace(fmt.Sprintf("%s (%d)", value, len(n.children)))
	}
	if line, ok := oneLine(n); ok {
		value, children = line, nil
	}
	switch {
	case n.name != "":
		c.printf("%s%s\n", indent, printable(strings.TrimRight(n.name+": "+value, " ")))
	case value != "":
		c.printf("%s%s\n", indent, printable(value))
	case len(children) > 0: // an item of a list: its first member heads the rest
		head := children[0]
		head.children = slices.Concat(head.children, children[1:])
		c.printNode(head, indent, all)
		return
	}
	for _, child := range children {
		c.printNode(child, indent+"  ", all)
	}
}

// oneLine returns a list of one plain item, or an item with only plain members, as one line.
func oneLine(n node) (string, bool) {
	plain := n.value == "" && len(n.children) > 0 && !slices.ContainsFunc(n.children, func(c node) bool { return c.children != nil })
	if !plain || n.name != "" && (!n.list || len(n.children) > 1) {
		return "", false
	}
	parts := make([]string, len(n.children))
	for i, child := range n.children {
		parts[i] = strings.TrimSpace(child.name + " " + child.value)
	}
	return strings.Join(parts, ", "), true
}
