package capture_test

import (
	"bytes"
	"fmt"
	"net/netip"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
)

func Example() {
	var file bytes.Buffer
	err := capture.Write(&file, []capture.Packet{
		{MME: "mme-a", PDU: make([]byte, 3000)},
		{MME: "mme-a", FromMME: true, PDU: make([]byte, 24)},
	})
	if err != nil {
		panic(err)
	}
	for r, err := range capture.Read(&file) {
		fmt.Println(r.Frame, r.From, r.To, len(r.PDU), err)
	}
	// Output:
	// 3 192.0.2.1:49152 198.51.100.1:29168 3000 <nil>
	// 4 198.51.100.1:29168 192.0.2.1:49152 24 <nil>
}

func TestWriteKeepsTime(t *testing.T) {
	precise := noon.Add(123456789)
	var got []time.Time
	for _, r := range records(t, written(t, capture.Packet{PDU: []byte{1}}, capture.Packet{Time: precise, PDU: []byte{1}})) {
		got = append(got, r.Time)
	}
	if diff := cmp.Diff([]time.Time{time.Unix(0, 0), precise}, got); diff != "" {
		t.Error(diff)
	}
}

func TestWriteGivesEachMMEAnAssociation(t *testing.T) {
	var packets []capture.Packet
	for i := range 1200 {
		packets = append(packets, capture.Packet{MME: strconv.Itoa(i % 600), PDU: []byte{1}})
	}
	file := written(t, packets...)
	uses := map[[2]netip.AddrPort]int{}
	for _, r := range records(t, file) {
		uses[[2]netip.AddrPort{r.From, r.To}]++
	}
	for ends, n := range uses {
		if n != 2 || len(uses) != 600 {
			t.Fatalf("%v, one of %d associations, has %d PDUs", ends, len(uses), n)
		}
	}
	if !bytes.Equal(file, written(t, packets...)) {
		t.Error("the same packets gave another file")
	}
}

func TestWriteRefuses(t *testing.T) {
	for want, bad := range map[string]capture.Packet{
		"packet 2 has no PDU":    {},
		"packet 2 is dated 1969": {Time: time.Unix(-1, 0).UTC(), PDU: []byte{1}},
		"packet 2 is dated 2126": {Time: noon.AddDate(100, 0, 0), PDU: []byte{1}},
	} {
		var file bytes.Buffer
		err := capture.Write(&file, []capture.Packet{{PDU: []byte{1}}, bad})
		if err == nil || !strings.HasPrefix(err.Error(), want) || file.Len() > 0 {
			t.Errorf("got %v and %d octets, want %q and none", err, file.Len(), want)
		}
	}
}
