package apgen

import (
	"bytes"
	"fmt"
	"go/format"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const banner = "// Code generated from internal/gen/table.go. DO NOT EDIT."

// Write puts the generated files in a package's folder.
func (p *Protocol) Write(folder string) error {
	files, err := p.files()
	for name, code := range files {
		if err == nil {
			err = os.WriteFile(filepath.Join(folder, name), code, 0o666)
		}
	}
	return err
}

// Check fails unless the folder holds what Write would put there.
func (p *Protocol) Check(folder string) error {
	files, err := p.files()
	for name, code := range files {
		if have, _ := os.ReadFile(filepath.Join(folder, name)); !bytes.Equal(have, code) {
			return fmt.Errorf("%s is stale: run go generate ./%s", name, p.Package)
		}
	}
	return err
}

// file is the body of a Go file.
type file struct{ strings.Builder }

// line adds a line, which gofmt will indent.
func (f *file) line(format string, args ...any) { fmt.Fprintf(&f.Builder, format+"\n", args...) }

func (p *Protocol) files() (map[string][]byte, error) {
	if err := p.check(); err != nil {
		return nil, err
	}
	bodies := map[string]*file{}
	in := func(name string) *file {
		if bodies[name] == nil {
			bodies[name] = new(file)
		}
		return bodies[name]
	}
	p.names(in("protocol.go"))
	if err := entry.Execute(in("entry.go"), slices.ContainsFunc(p.Messages, func(m Message) bool { return m.Extensions != nil })); err != nil {
		return nil, err
	}
	p.messageForms(in("json_messages.go"))
	var plain []Row // of any protocolIEs
	for _, m := range p.Messages {
		p.message(in(m.File), &m)
		plain = append(plain, m.IEs...)
	}
	for _, t := range p.types() {
		if t.shape == list {
			t.listCoders(in("wire_lists.go"))
			continue
		}
		if !t.byHand && t.shape != plmn {
			t.coders(in("wire_types.go"))
		}
		if t.shape == choice && !t.byHand && slices.ContainsFunc(plain, func(r Row) bool { return r.Type == t }) {
			t.leastMethod(in("wire_types.go"))
		}
		if !slices.ContainsFunc(plain, func(r Row) bool { return r.Type == t && r.Member == "" }) {
			t.jsonForm(in("json_types.go"), p.Package)
		}
	}

	files := map[string][]byte{}
	for name, body := range bodies {
		code, err := format.Source([]byte(p.withHead(body.String())))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		files[name] = code
	}
	return files, nil
}

// withHead adds the package clause, and imports what the body names.
func (p *Protocol) withHead(body string) string {
	const module = "github.com/tocsin-cbs/tocsin/"
	body = strings.ReplaceAll(body, p.Package+".", "")
	var f file
	f.line("%s\n\npackage %s\n\nimport (", banner, p.Package)
	for _, path := range []string{
		"errors", module + "cbs", module + "sbcap", module + "serial", module + "internal/octets/ap",
		module + "internal/octets/fault", module + "internal/octets/jsonform",
	} {
		if regexp.MustCompile(`(?m)^[^/]*\b` + filepath.Base(path) + `\.[A-Z]`).MatchString(body) {
			f.line("%q%s", path, when(!strings.HasPrefix(path, module), "\n"))
		}
	}
	return f.String() + ")\n\n" + body
}

// types returns each type that has functions, once, after the types in it.
func (p *Protocol) types() (all []*Type) {
	seen := map[string]bool{}
	var visit func(t *Type)
	visit = func(t *Type) {
		if t.item != nil {
			visit(t.item)
		}
		for _, part := range t.parts {
			visit(part.Type)
		}
		if name := t.function(); name != "" && !seen[name] {
			seen[name], all = true, append(all, t)
		}
	}
	for _, m := range p.Messages {
		for _, r := range m.rows() {
			visit(r.Type)
		}
	}
	return all
}
