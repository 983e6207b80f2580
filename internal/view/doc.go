// Package view holds the JSON lines that the command and the service both give,
// so that the two cannot differ.
package view
