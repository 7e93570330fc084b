openapi: 3.0.3
info: { title: Garden, version: "1" }
paths:
  /jobs:
    get:
      operationId: listJobs
      responses:
        200:
          description: The jobs that are due.
          content:
            application/json:
              schema:
                type: object
                required: [jobs]
                properties:
                  jobs: { type: array, items: { $ref: "#/components/schemas/Job" } }
components:
  schemas:
    Job:
      type: object
      required: [kind]
      properties:
        kind: { type: string }
      discriminator:
        propertyName: kind
        mapping: { water: Water, feed: Feed }
    Water:
      allOf:
        - $ref: "#/components/schemas/Job"
        - properties: { litres: { type: number } }
    Feed:
      allOf:
        - $ref: "#/components/schemas/Job"
        - properties: { grams: { type: number } }
