package wire

import (
	"os"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"
	"golang.org/x/sys/unix"
)

// sniff writes the SCTP packets that the kernel carries to wire.pcap, until the test ends.
func (l *lab) sniff() {
	const ipv4, snap = unix.ETH_P_IP >> 8, 1 << 18 // the first in network order
	fd := must(unix.Socket(unix.AF_PACKET, unix.SOCK_DGRAM|unix.SOCK_NONBLOCK|unix.SOCK_CLOEXEC, ipv4))
	l.check(unix.SetsockoptInt(fd, unix.SOL_SOCKET, unix.SO_RCVBUFFORCE, 128<<20))
	socket, file := os.NewFile(uintptr(fd), "packets"), must(os.Create(l.path("wire.pcap")))
	w := pcapgo.NewWriter(file)
	l.check(w.WriteFileHeader(snap, layers.LinkTypeRaw))

	done := make(chan struct{})
	go func() {
		defer close(done)
		packet := make([]byte, snap)
		for {
			n, err := socket.Read(packet)
			if err != nil {
				return
			}
			if packet[9] == unix.IPPROTO_SCTP {
				_ = w.WritePacket(gopacket.CaptureInfo{Timestamp: time.Now(), CaptureLength: n, Length: n}, packet[:n])
			}
		}
	}()
	l.Cleanup(func() {
		_ = socket.SetReadDeadline(time.Now().Add(time.Second)) // for what is queued
		<-done
		_, _ = socket.Close(), file.Close()
	})
}
