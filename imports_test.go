package tocsin_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/tocsin-cbs/tocsin/"

// list returns a field of "go list" for each package, by its path in the module.
func list(t *testing.T, field string) map[string][]string {
	t.Helper()
	out, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .`+field+` " "}}`, "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	packages := map[string][]string{}
	for line := range strings.Lines(string(out)) {
		if path, ok := strings.CutPrefix(line, module); ok {
			fields := strings.Fields(path)
			packages[fields[0]] = fields[1:]
		}
	}
	return packages
}

// mayImport is what each package of the library may import from the module.
var mayImport = map[string][]string{
	"serial":  {},
	"gsm7":    {},
	"cap":     {},
	"cbs":     {"gsm7", "serial"},
	"sbcap":   {"cbs", "serial", "internal/octets/ap", "internal/octets/fault", "internal/octets/jsonform"},
	"ngap":    {"cbs", "sbcap", "serial", "internal/octets/ap", "internal/octets/fault", "internal/octets/jsonform"},
	"cbsp":    {"cbs", "serial", "internal/octets/fault", "internal/octets/jsonform"},
	"profile": {"cap", "cbs", "internal/geo/geometry", "internal/text/brief", "internal/text/textfile"},
	"network": {"cap", "sbcap", "internal/text/brief", "internal/geo/geometry"},
	"cbc":     {"cap", "cbs", "cbsp", "network", "profile", "sbcap", "serial", "cbc/internal/atlas", "cbc/internal/cellset", "cbc/internal/dialect", "cbc/internal/reconcile", "cbc/internal/record", "internal/disk/journal", "internal/air/gsmplan", "internal/geo/geometry", "internal/text/brief", "internal/geo/geofence", "internal/text/textfile", "internal/air/android"},
	"cbctest": {"cbs", "cbsp", "network", "sbcap", "serial", "internal/air/android"},

	// The reconciler knows no CAP and no wire format, and a dialect knows no alert.
	"cbc/internal/cellset":   {},
	"cbc/internal/record":    {"cbc/internal/cellset"},
	"cbc/internal/reconcile": {"cbc/internal/cellset", "cbc/internal/record"},
	"cbc/internal/dialect":   {"cbs", "cbsp", "network", "sbcap", "serial", "cbc/internal/atlas", "cbc/internal/cellset", "cbc/internal/reconcile", "internal/air/gsmplan", "internal/text/brief"},

	"verify": {"cap", "cbc", "cbctest", "cbs", "network", "sbcap", "serial", "internal/geo/geometry", "internal/text/brief", "internal/air/screen"},
}

// mayImportWithIO is the same for the packages around the library, which have sockets and clocks.
var mayImportWithIO = map[string][]string{
	"conform": {"cap", "cbc", "cbctest", "cbs", "link", "network", "sbcap", "internal/octets/capture", "internal/text/brief", "internal/air/screen"},
	"link":    {"cbsp"},
	"service": {
		"cap", "cbc", "cbs", "link", "network", "sbcap", "internal/disk/store", "internal/geo/drawing", "internal/octets/capture",
		"internal/simulator", "internal/text/brief", "internal/text/signature", "internal/view",
	},
}

func TestImportDirections(t *testing.T) {
	for name, imports := range list(t, "Imports") {
		allowed, known := mayImport[name]
		if !known {
			allowed, known = mayImportWithIO[name]
		}
		if !known && !strings.Contains(name, "/") {
			t.Errorf("package %s has no place in the layout", name)
		}
		for _, path := range imports {
			if own, ok := strings.CutPrefix(path, module); ok && known && !slices.Contains(allowed, own) {
				t.Errorf("%s imports %s", name, own)
			}
		}
	}
}

func TestTheLibraryKeepsToItself(t *testing.T) {
	imports := list(t, "Imports")
	for name := range mayImport {
		for _, path := range []string{"C", "unsafe", "os", "net", "net/http", "log"} {
			if slices.Contains(imports[name], path) {
				t.Errorf("%s imports %s", name, path)
			}
		}
	}
	for _, name := range []string{"gsm7", "cbs", "cbsp", "ngap", "sbcap", "internal/octets/ap", "internal/octets/per"} {
		if slices.Contains(imports[name], "reflect") {
			t.Errorf("the codec %s imports reflect", name)
		}
	}
}

func TestTheCodecsAreLight(t *testing.T) {
	deps := list(t, "Deps")
	for _, name := range []string{"serial", "gsm7", "cbs", "cbsp", "ngap", "sbcap"} {
		for _, path := range deps[name] {
			first, _, _ := strings.Cut(path, "/")
			outside := strings.Contains(first, ".") && !strings.HasPrefix(path, module) && !strings.HasPrefix(path, "golang.org/x/text/")
			if outside || path == "encoding/xml" {
				t.Errorf("importing %s compiles %s", name, path)
			}
		}
	}
}
