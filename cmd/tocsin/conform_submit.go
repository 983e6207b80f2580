package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os/exec"
	"runtime"
	"strings"
	"time"
	"unicode"

	"github.com/tocsin-cbs/tocsin/conform"
)

func (cmd *conformCommand) submitter(c *console) (conform.Submit, error) {
	switch target, err := url.Parse(cmd.Submit); {
	case (cmd.Submit == "") == (cmd.Exec == ""):
		return nil, usageError("say how the CBC takes alerts, with either --submit URL or --exec COMMAND")
	case cmd.Exec != "" && cmd.TokenFile != "":
		return nil, usageError("--token-file goes only with --submit")
	case cmd.Exec != "":
		return pipeTo(cmd.Exec), nil
	case err != nil || target.Scheme != "http" && target.Scheme != "https" || target.Host == "":
		return nil, usageError("--submit needs a URL such as http://127.0.0.1:8029/alerts")
	case cmd.TokenFile == "":
		return postTo(target, ""), nil
	default:
		text, err := c.readSecret(cmd.TokenFile)
		token := strings.TrimSpace(string(text))
		if err == nil && (token == "" || strings.ContainsFunc(token, unicode.IsControl)) {
			err = inFile(cmd.TokenFile, errors.New("it must hold the token alone, on one line"))
		}
		return postTo(target, token), err
	}
}

// postTo follows no redirect, as alerts must go only where they were told to.
func postTo(target *url.URL, token string) conform.Submit {
	client := &http.Client{CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }}
	return func(ctx context.Context, alert []byte) error {
		request, err := http.NewRequestWithContext(ctx, http.MethodPost, target.String(), bytes.NewReader(alert))
		if err != nil {
			return err
		}
		request.Header.Set("Content-Type", "application/xml")
		if token != "" {
			request.Header.Set("Authorization", "Bearer "+token)
		}
		response, err := client.Do(request)
		if err != nil {
			return err
		}
		var body excerpt
		_, _ = io.Copy(&body, io.LimitReader(response.Body, 1<<20)) // the status is the answer
		_ = response.Body.Close()
		switch status := response.StatusCode; {
		case status < http.StatusMultipleChoices:
			return nil
		case status == http.StatusUnauthorized || status == http.StatusForbidden:
			return fmt.Errorf("%s answers %s%v; give its token with --token-file, and have it take unsigned alerts", target.Redacted(), response.Status, &body)
		case status < http.StatusBadRequest || status == http.StatusNotFound || status == http.StatusMethodNotAllowed:
			return fmt.Errorf("%s answers %s; --submit needs the route that takes CAP, such as /alerts", target.Redacted(), response.Status)
		}
		return fmt.Errorf("%w with %s%v", conform.ErrRefused, response.Status, &body)
	}
}

func pipeTo(command string) conform.Submit {
	shell := []string{"sh", "-c", command}
	if runtime.GOOS == "windows" {
		shell = []string{"cmd", "/C", command}
	}
	return func(ctx context.Context, alert []byte) error {
		var output excerpt
		child := exec.CommandContext(ctx, shell[0], shell[1:]...)
		child.Stdin, child.Stdout, child.Stderr = bytes.NewReader(alert), &output, &output
		child.WaitDelay = time.Second // for one that leaves a job in the background
		err := child.Run()
		const cannotRun, notFound = 126, 127
		switch exit, exited := errors.AsType[*exec.ExitError](err); {
		case err == nil || errors.Is(err, exec.ErrWaitDelay):
			return nil
		case exited && exit.ExitCode() != cannotRun && exit.ExitCode() != notFound:
			return fmt.Errorf("%w with %w%v", conform.ErrRefused, err, &output)
		}
		return fmt.Errorf("--exec: %w%v", err, &output)
	}
}

// An excerpt keeps the start of what is written to it.
type excerpt []byte

func (e *excerpt) Write(p []byte) (int, error) {
	const most = 300
	*e = append(*e, p[:min(len(p), most-len(*e))]...)
	return len(p), nil
}

// String returns it on one line after a colon, or nothing.
func (e *excerpt) String() string {
	if words := strings.Fields(string(*e)); len(words) > 0 {
		return ": " + strings.Join(words, " ")
	}
	return ""
}
