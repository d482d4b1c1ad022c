FROM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG VERSION=
RUN CGO_ENABLED=0 go build -trimpath -ldflags "-s -w -X main.version=${VERSION}" -o /out/zonereach ./cmd/web \
    && mkdir /out/data

# The binary holds every asset and the time zones. It needs only the certificates by which it trusts other hosts.
FROM scratch
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /out/zonereach /zonereach
COPY --from=build --chown=65532:65532 /out/data /data
USER 65532:65532
ENV ZONEREACH_ADDR=0.0.0.0:8080 ZONEREACH_DATA=/data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=30s --timeout=6s --start-period=30s CMD ["/zonereach", "-health"]
ENTRYPOINT ["/zonereach"]
