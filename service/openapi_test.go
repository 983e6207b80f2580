package service

import (
	"encoding/json"
	"mime"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
)

var loadOpenAPI = sync.OnceValues(func() (*openapi3.T, error) { return openapi3.NewLoader().LoadFromFile("../docs/openapi.yaml") })

func openAPI(t *testing.T) *openapi3.T {
	t.Helper()
	api, err := loadOpenAPI()
	if err != nil {
		t.Fatal(err)
	}
	return api
}

func TestOpenAPIHasTheRoutes(t *testing.T) {
	api := openAPI(t)
	if err := api.Validate(t.Context()); err != nil {
		t.Error(err)
	}
	access := map[bool]string{true: " to all", false: " with the token"}
	var described, served []string
	for path, item := range api.Paths.Map() {
		for method, operation := range item.Operations() {
			described = append(described, method+" "+path+access[operation.Security != nil && len(*operation.Security) == 0])
		}
	}
	for _, r := range routes {
		served = append(served, r.method+" "+r.path+access[r.open])
	}
	slices.Sort(described)
	slices.Sort(served)
	same(t, described, served)
}

// checkAgainstOpenAPI holds the answer of a route to its status, type and schema.
func checkAgainstOpenAPI(t *testing.T, req *http.Request, w *httptest.ResponseRecorder) {
	t.Helper()
	item := openAPI(t).Paths.Value(req.URL.Path)
	if item == nil || item.GetOperation(req.Method) == nil {
		return
	}
	name := req.Method + " " + req.URL.Path
	response := item.GetOperation(req.Method).Responses.Status(w.Code)
	if response == nil {
		t.Fatalf("the OpenAPI file has no %d for %s", w.Code, name)
	} else if w.Body.Len() == 0 && len(response.Value.Content) == 0 {
		return
	}
	kind, _, _ := mime.ParseMediaType(w.Header().Get("Content-Type"))
	content := response.Value.Content[kind]
	if content == nil {
		t.Fatalf("the OpenAPI file has no %q for %s", kind, name)
	}
	if strings.HasSuffix(kind, "json") {
		var value any
		if err := json.Unmarshal(w.Body.Bytes(), &value); err != nil {
			t.Fatalf("%s: %v", name, err)
		} else if err := content.Schema.Value.VisitJSON(value); err != nil {
			t.Errorf("%s departs from the OpenAPI file: %v", name, err)
		}
	}
}
