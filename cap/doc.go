// Package cap reads, checks and writes the Common Alerting Protocol.
package cap
