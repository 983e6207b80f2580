package main

import (
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strconv"
	"strings"
	"testing"

	"github.com/tocsin-cbs/tocsin/conform"
)

func TestPostingTellsARefusalFromAWrongAddress(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		status, _ := strconv.Atoi(r.URL.Path[1:])
		if body, _ := io.ReadAll(r.Body); string(body) != "<alert/>" || r.Header.Get("Authorization") != "Bearer secret" {
			t.Errorf("got %q with %v", body, r.Header)
		}
		w.Header().Set("Location", "/202")
		w.WriteHeader(status)
		_, _ = io.WriteString(w, "no\ncell "+strings.Repeat("x", 5000))
	}))
	defer server.Close()
	for status, says := range map[int]string{202: "", 422: "422 Unprocessable Entity: no cell", 401: "--token-file", 404: "/alerts", 307: "307"} {
		target, _ := url.Parse(server.URL + "/" + strconv.Itoa(status))
		err := postTo(target, "secret")(t.Context(), []byte("<alert/>"))
		if (err == nil) != (says == "") || err != nil && (!strings.Contains(err.Error(), says) || len(err.Error()) > 500) ||
			errors.Is(err, conform.ErrRefused) != (status == 422) {
			t.Errorf("%d: got %v", status, err)
		}
	}
}
