openapi: 3.0.3
info:
  title: tocsin serve
  version: "1"
  description: |
    A Cell Broadcast Centre that takes CAP alerts. Later releases may add members to any object, and kinds of event.
    On a simulated network every answer has the header `Tocsin-Network: simulated`.
  license: {name: Apache-2.0}
servers:
  - url: http://127.0.0.1:8029
security:
  - bearer: []
  - basic: []

paths:
  /alerts:
    post:
      operationId: postAlert
      summary: Act on a CAP Alert, Update or Cancel
      description: It is safe to post an alert again. A repeat gets 202 with the event `duplicate`, and nothing is sent.
      security:
        - bearer: []
      parameters:
        - {name: dry-run, in: query, description: Check the alert and send nothing., schema: {type: boolean}}
      requestBody:
        required: true
        description: One alert in CAP 1.0 to 1.2, of at most 16 MiB. The content type is not looked at.
        content:
          application/xml:
            schema: {type: string}
      responses:
        "200":
          description: A dry run of an alert that would be taken.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Check"}
        "202":
          description: The alert is on disk, and its requests are on their way.
          content:
            application/json:
              schema:
                type: object
                required: [identifier, events]
                properties:
                  identifier: {type: string}
                  events: {$ref: "#/components/schemas/Events"}
        "400": {description: "The body is not one CAP alert, or the query is wrong.", content: &error {application/json: {schema: {$ref: "#/components/schemas/Error"}}}}
        "401": &unauthorized {description: The token is missing or wrong., content: *error}
        "403": {description: "Under --trust, no trusted signature covers the alert.", content: *error}
        "413": {description: The alert is past a limit of size., content: *error}
        "422": {description: The alert is refused. A dry run has the members of its 200 as well., content: *error}
        "503": {description: "The alert is not saved, and nothing is sent. Post it again.", content: *error}

  /broadcasts:
    get:
      operationId: getBroadcasts
      summary: The broadcasts in force, oldest first
      responses:
        "200":
          description: The lines of `tocsin status`.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Broadcast"}}
        "401": *unauthorized

  /events:
    get:
      operationId: getEvents
      summary: The latest events, oldest first
      parameters:
        - {name: after, in: query, description: Only events with a higher seq., schema: {type: integer, format: int64}}
      responses:
        "200":
          description: At most 10,000 alarms and 10,000 other events, since the service started.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Events"}
        "400": {description: The query is wrong., content: *error}
        "401": *unauthorized

  /healthz:
    get:
      operationId: getHealth
      summary: Whether the service runs
      security: []
      responses:
        "200": {description: It does., content: &status {application/json: {schema: {type: object, required: [status], properties: {status: {type: string}}}}}}
        "503": {description: It is shutting down., content: *error}

  /readyz:
    get:
      operationId: getReadiness
      summary: Whether every pool has a link up
      security: []
      responses:
        "200": {description: Every pool has., content: *status}
        "503": {description: "Not every pool has. With the token, the error names them.", content: *error}

  /metrics:
    get:
      operationId: getMetrics
      summary: Metrics for Prometheus
      responses:
        "200": {description: The text format., content: {text/plain: {schema: {type: string}}}}
        "401": *unauthorized

  /:
    get:
      operationId: getPage
      summary: The duty officer's page
      parameters:
        - {name: map, in: query, description: "Draw this broadcast too, as in 4371-16400.", schema: {type: string}}
      responses:
        "200": {description: The page., content: {text/html: {schema: {type: string}}}}
        "304": {description: It is as If-None-Match has it.}
        "401": *unauthorized

  /example:
    get:
      operationId: getExample
      summary: An exercise alert to try a simulation with
      responses:
        "200": {description: "A new alert for half an hour, round the inventory's first cell.", content: {application/cap+xml: {schema: {type: string}}}}
        "401": *unauthorized
        "404": {description: The network is not simulated., content: *error}

components:
  securitySchemes:
    bearer: {type: http, scheme: bearer}
    basic: {type: http, scheme: basic, description: "Any user name, and the token as the password."}

  schemas:
    Error:
      type: object
      required: [error]
      properties:
        error: {type: string, description: For people.}

    Cells:
      type: array
      items: {type: string, description: "MCC-MNC-ID for LTE, nr:MCC-MNC-ID or gsm:MCC-MNC-LAC-CI."}

    Events:
      type: array
      items:
        type: object
        required: [seq, event, alarm, time]
        properties:
          seq: {type: integer, format: int64, description: "It rises, also across restarts."}
          event: {type: string}
          alarm: {type: boolean, description: A person should look.}
          time: {type: string, format: date-time}
          sender: {type: string}
          identifier: {type: string}
          messageIdentifier: {type: integer}
          serialNumber: {type: integer}
          mme: {type: string}
          cause: {type: integer}
          detail: {type: string, description: For people.}
          tais: {type: array, items: {type: string}}
          enbs: {type: array, items: {}}
          cells: {$ref: "#/components/schemas/Cells"}

    Broadcast:
      type: object
      required: [messageIdentifier, serialNumber, phase, wholeNetwork, requested, scheduled, failed, uncertain, stopping, cancelled, unreached]
      properties:
        messageIdentifier: {type: integer}
        serialNumber: {type: integer}
        phase: {type: string, enum: [held, running, replaced, stopping]}
        sender: {type: string}
        identifier: {type: string}
        level: {type: string}
        language: {type: string}
        text: {type: string}
        periodSeconds: {type: integer}
        start: {type: string, format: date-time}
        end: {type: string, format: date-time}
        wholeNetwork: {type: boolean}
        unreached: {type: array, items: {type: array, items: {type: string}}}
        requested: {$ref: "#/components/schemas/Cells"}
        scheduled: {$ref: "#/components/schemas/Cells"}
        failed: {$ref: "#/components/schemas/Cells"}
        uncertain: {$ref: "#/components/schemas/Cells"}
        stopping: {$ref: "#/components/schemas/Cells"}
        cancelled: {$ref: "#/components/schemas/Cells"}

    Check:
      type: object
      description: The line of `tocsin check`. docs/command.md has all its members.
      required: [identifier, findings, events, broadcasts]
      properties:
        identifier: {type: string}
        findings: {type: array, items: {type: object}}
        events: {type: array, items: {type: object}}
        broadcasts:
          type: array
          items:
            type: object
            required: [messageIdentifier, text, cells]
            properties:
              messageIdentifier: {type: integer}
              text: {type: string}
              cells: {type: integer}
