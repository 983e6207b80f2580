package main

import (
	"fmt"
	"strings"

	"github.com/tocsin-cbs/tocsin/link"
)

// A nodeFlag is the value of one --node. Its field needs the tag sep:"none", as a URL may hold commas.
type nodeFlag struct {
	Name string
	URL  link.URL
}

func (n *nodeFlag) UnmarshalText(text []byte) (err error) {
	name, url, ok := strings.Cut(string(text), "=")
	if n.Name = strings.TrimSpace(name); !ok || n.Name == "" || strings.Contains(name, "://") {
		return fmt.Errorf("%q is not NAME=URL, such as mme-a=sctp://10.0.0.1:29168", text)
	}
	if strings.Contains(name, "|") {
		return fmt.Errorf("%q is a pool; give each of its members a --node of its own", name)
	}
	n.URL, err = link.Parse(strings.TrimSpace(url))
	return err
}
