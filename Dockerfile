# docs/service.md says how to run it. SCTP needs the host's network and its sctp module.
FROM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
RUN CGO_ENABLED=0 go build -trimpath -o /out/tocsin ./cmd/tocsin && mkdir -p /out/var/lib/tocsin

FROM scratch
COPY --from=build /out/tocsin /tocsin
COPY --from=build --chown=65532:65532 /out/var/lib/tocsin /var/lib/tocsin
USER 65532:65532
# The state, its lock and the token.
VOLUME /var/lib/tocsin
WORKDIR /var/lib/tocsin
EXPOSE 8029
ENTRYPOINT ["/tocsin"]
CMD ["serve", "--cells", "/etc/tocsin/cells.csv"]
