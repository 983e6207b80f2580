package service_test

import (
	"crypto/rand"
	"fmt"
	"log"
	"log/slog"
	"net/http/httptest"
	"strings"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/service"
)

// With no Nodes, the network is simulated.
func Example() {
	inventory, err := network.Read(strings.NewReader("mcc,mnc,tac,cell,lat,lon,mme\n001,01,100,257,46,14,mme-a\n"))
	if err != nil {
		log.Fatal(err)
	}
	token := rand.Text()
	s, err := service.Open(service.Config{Centre: cbc.Config{Inventory: inventory}, Token: token, Log: slog.New(slog.DiscardHandler)})
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = s.Close() }()

	request, answer := httptest.NewRequest("GET", "/broadcasts", nil), httptest.NewRecorder()
	request.Header.Set("Authorization", "Bearer "+token)
	s.ServeHTTP(answer, request)
	fmt.Println(answer.Code, answer.Header().Get("Tocsin-Network"), answer.Body)
	// Output: 200 simulated []
}
