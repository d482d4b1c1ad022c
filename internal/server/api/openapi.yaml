openapi: 3.0.3
info:
  title: Zonereach API
  version: "1"
  description: >-
    Picks the billboard slots that reach the most different people, within a budget and with a minimum in each zone.
    Money is a number in major units. Unknown fields in a request are refused. Answers may gain fields.
servers:
  - url: /api/v1
security:
  - password: []
  - {}
paths:
  /openapi.yaml:
    get:
      summary: This description
      responses:
        "200": { description: The file, content: { application/yaml: {} } }
        default: { $ref: "#/components/responses/Error" }

  /users:
    get:
      summary: List everyone (administrators)
      responses:
        "200":
          description: The people
          content: { application/json: { schema: { type: object, properties: { users: { type: array, items: { $ref: "#/components/schemas/User" } } } } } }
        default: { $ref: "#/components/responses/Error" }
    post:
      summary: Invite someone (administrators)
      description: They are in no workspace until they are given a role.
      requestBody:
        required: true
        content:
          application/json:
            schema: { type: object, required: [email, name], properties: { email: { type: string }, name: { type: string }, admin: { type: boolean } } }
      responses:
        "201":
          description: The person with the link that sets their password
          content: { application/json: { schema: { $ref: "#/components/schemas/Invitation" } } }
        default: { $ref: "#/components/responses/Error" }
  /users/{id}:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: Describe yourself, as "me", or anyone (administrators)
      responses:
        "200":
          description: The person
          content: { application/json: { schema: { $ref: "#/components/schemas/User" } } }
        default: { $ref: "#/components/responses/Error" }
    patch:
      summary: Change your own name, or anything about anyone (administrators)
      description: Deactivating ends their sign-ins, tokens and link at once. The last administrator is refused with 409 last_admin.
      requestBody:
        required: true
        content:
          application/json:
            schema: { type: object, properties: { name: { type: string }, email: { type: string }, admin: { type: boolean }, active: { type: boolean } } }
      responses:
        "200":
          description: The person
          content: { application/json: { schema: { $ref: "#/components/schemas/User" } } }
        default: { $ref: "#/components/responses/Error" }
  /users/{id}/link:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      summary: Make a link that sets a password, in place of any earlier one (administrators)
      responses:
        "201":
          description: The person with the link
          content: { application/json: { schema: { $ref: "#/components/schemas/Invitation" } } }
        default: { $ref: "#/components/responses/Error" }
  /users/{id}/password:
    parameters: [{ $ref: "#/components/parameters/id" }]
    put:
      summary: Change your own password, which ends your other sign-ins
      requestBody:
        required: true
        content:
          application/json:
            schema: { type: object, required: [current, new], properties: { current: { type: string }, new: { type: string, minLength: 12 } } }
      responses:
        "204": { description: Changed }
        default: { $ref: "#/components/responses/Error" }
  /users/{id}/tokens:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: List your tokens, or anyone's (administrators)
      responses:
        "200":
          description: The tokens
          content: { application/json: { schema: { type: object, properties: { tokens: { type: array, items: { $ref: "#/components/schemas/Token" } } } } } }
        default: { $ref: "#/components/responses/Error" }
    post:
      summary: Make a token for yourself, or for anyone (administrators)
      requestBody:
        required: true
        content:
          application/json:
            schema: { type: object, required: [name], properties: { name: { type: string } } }
      responses:
        "201":
          description: The token with its secret
          content: { application/json: { schema: { $ref: "#/components/schemas/Token" } } }
        default: { $ref: "#/components/responses/Error" }
  /users/{id}/tokens/{token}:
    parameters:
      - { $ref: "#/components/parameters/id" }
      - { name: token, in: path, required: true, schema: { type: string } }
    delete:
      summary: Revoke a token, named by its id
      responses:
        "204": { description: Revoked }
        default: { $ref: "#/components/responses/Error" }

  /workspaces:
    get:
      summary: List your workspaces, oldest first
      description: What lies in any other answers 404. Add ?workspace_id= to any other list to keep it to one workspace.
      responses:
        "200":
          description: The workspaces
          content: { application/json: { schema: { type: object, properties: { workspaces: { type: array, items: { $ref: "#/components/schemas/Workspace" } } } } } }
        default: { $ref: "#/components/responses/Error" }
    post:
      summary: Add a workspace (administrators)
      requestBody:
        required: true
        content:
          application/json:
            schema: { type: object, required: [name], properties: { name: { type: string } } }
      responses:
        "201":
          description: The workspace
          content: { application/json: { schema: { $ref: "#/components/schemas/Workspace" } } }
        default: { $ref: "#/components/responses/Error" }
  /workspaces/{id}:
    parameters: [{ $ref: "#/components/parameters/id" }]
    patch:
      summary: Rename a workspace (administrators)
      requestBody:
        required: true
        content:
          application/json:
            schema: { type: object, required: [name], properties: { name: { type: string } } }
      responses:
        "200":
          description: The workspace
          content: { application/json: { schema: { $ref: "#/components/schemas/Workspace" } } }
        default: { $ref: "#/components/responses/Error" }
    delete:
      summary: Delete a workspace that holds nothing (administrators)
      responses:
        "204": { description: Deleted }
        default: { $ref: "#/components/responses/Error" }
  /workspaces/{id}/members/{user}:
    parameters:
      - { $ref: "#/components/parameters/id" }
      - { name: user, in: path, required: true, schema: { type: string } }
    put:
      summary: Give someone a role in a workspace (administrators)
      requestBody:
        required: true
        content:
          application/json:
            schema: { type: object, required: [role], properties: { role: { $ref: "#/components/schemas/Role" } } }
      responses:
        "204": { description: Done }
        default: { $ref: "#/components/responses/Error" }
    delete:
      summary: Take someone out of a workspace (administrators)
      responses:
        "204": { description: Done }
        default: { $ref: "#/components/responses/Error" }

  /workspaces/{id}/links:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: List a workspace's live links, last published first
      responses:
        "200":
          description: The links
          content: { application/json: { schema: { type: object, properties: { links: { type: array, items: { $ref: "#/components/schemas/Link" } } } } } }
        default: { $ref: "#/components/responses/Error" }
  /workspaces/{id}/bin:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: List what can be restored, last deleted first
      responses:
        "200":
          description: The bin
          content: { application/json: { schema: { type: object, properties: { bin: { type: array, items: { $ref: "#/components/schemas/Binned" } } } } } }
        default: { $ref: "#/components/responses/Error" }
    delete:
      summary: Erase everything in the bin
      responses:
        "204": { description: Erased }
        default: { $ref: "#/components/responses/Error" }
  /datasets/{id}/restore:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      summary: Take a dataset out of the bin
      responses:
        "200": { $ref: "#/components/responses/Dataset" }
        default: { $ref: "#/components/responses/Error" }
  /campaigns/{id}/restore:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      summary: Take a campaign out of the bin
      responses:
        "200": { $ref: "#/components/responses/Campaign" }
        default: { $ref: "#/components/responses/Error" }
  /plans/{id}/restore:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      summary: Take a plan out of the bin
      responses:
        "200": { $ref: "#/components/responses/Plan" }
        default: { $ref: "#/components/responses/Error" }
  /datasets/{id}/copy:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      summary: Copy a dataset, without its campaigns, to a workspace in which you are a planner too
      requestBody:
        required: true
        content:
          application/json:
            schema: { type: object, required: [workspace_id], properties: { workspace_id: { type: string }, name: { type: string } } }
      responses:
        "201":
          description: The copy
          content: { application/json: { schema: { $ref: "#/components/schemas/Dataset" } } }
        default: { $ref: "#/components/responses/Error" }

  /datasets:
    get:
      summary: List the datasets, newest first
      responses:
        "200":
          description: The datasets
          content:
            application/json:
              schema:
                type: object
                properties:
                  datasets: { type: array, items: { $ref: "#/components/schemas/Dataset" } }
        default: { $ref: "#/components/responses/Error" }
    post:
      summary: Import a dataset, whole or not at all
      requestBody: { $ref: "#/components/requestBodies/Import" }
      responses:
        "201": { $ref: "#/components/responses/Dataset" }
        default: { $ref: "#/components/responses/Error" }
  /datasets/{id}:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: Describe a dataset
      responses:
        "200": { $ref: "#/components/responses/Dataset" }
        default: { $ref: "#/components/responses/Error" }
    patch:
      summary: Rename or correct a dataset, whole or not at all
      description: Finished plans keep the revision that they were solved on.
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/DatasetPatch" } } }
      responses:
        "200": { $ref: "#/components/responses/Dataset" }
        default: { $ref: "#/components/responses/Error" }
    delete:
      summary: Move a dataset to the bin, with its plans, drafts and links
      parameters: [{ $ref: "#/components/parameters/for_good" }]
      responses:
        "204": { description: Deleted }
        default: { $ref: "#/components/responses/Error" }
  /datasets/{id}/audience:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      summary: Give a dataset an audience or, with replace_audience, another in place of its own
      description: Takes the part audience or audience_from, and none of the parts for billboards.
      requestBody: { $ref: "#/components/requestBodies/Import" }
      responses:
        "200": { $ref: "#/components/responses/Dataset" }
        default: { $ref: "#/components/responses/Error" }
  /datasets/{id}/billboards:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: List a dataset's billboards, in the order of their files
      responses:
        "200":
          description: The billboards
          content:
            application/json:
              schema:
                type: object
                properties:
                  revision: { type: integer }
                  distance_unit: { type: string, enum: [km, mi], description: "How the billboards' country writes distances, as pages and sentences do. Every field of the API is in metres." }
                  billboards: { type: array, items: { $ref: "#/components/schemas/Billboard" } }
                  columns: { type: array, items: { type: string }, description: "The vendors' own headers, which each billboard's cells follow." }
        default: { $ref: "#/components/responses/Error" }
    post:
      summary: Add the vendors in the files, or replace all their billboards
      description: A file replaces only the vendor that it is sent for, or that it names. A billboard that was there before keeps its id and its corrections. Takes none of the parts for an audience file.
      requestBody: { $ref: "#/components/requestBodies/Import" }
      responses:
        "200": { $ref: "#/components/responses/Dataset" }
        default: { $ref: "#/components/responses/Error" }
  /datasets/{id}/billboard:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      summary: Describe one billboard, with its slots and its audience by hour, under a request's settings
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [billboard_id]
              properties:
                billboard_id: { type: string }
                request: { $ref: "#/components/schemas/Request" }
      responses:
        "200": { description: The billboard, content: { application/json: { schema: { $ref: "#/components/schemas/BillboardDetail" } } } }
        default: { $ref: "#/components/responses/Error" }
  /datasets/{id}/corrections:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: List the values that were set in place of the vendors'
      responses:
        "200":
          description: The corrections, those of whole vendors first
          content:
            application/json:
              schema:
                type: object
                properties:
                  corrections: { type: array, items: { $ref: "#/components/schemas/Correction" } }
        default: { $ref: "#/components/responses/Error" }
  /datasets/{id}/corrections/{correction}:
    parameters:
      - { $ref: "#/components/parameters/id" }
      - { name: correction, in: path, required: true, schema: { type: string } }
    delete:
      summary: Remove a correction, which brings back the vendor's own value
      responses:
        "200": { $ref: "#/components/responses/Dataset" }
        default: { $ref: "#/components/responses/Error" }
  /datasets/{id}/density:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: Count the audience's different people in each cell of a grid
      responses:
        "200": { description: The grid, content: { application/json: { schema: { $ref: "#/components/schemas/Density" } } } }
        default: { $ref: "#/components/responses/Error" }
  /datasets/{id}/photos:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: List the billboards' photos, newest first
      parameters: [{ name: billboard_id, in: query, description: Lists only this billboard's., schema: { type: string } }]
      responses:
        "200":
          description: The photos
          content:
            application/json:
              schema:
                type: object
                properties:
                  photos: { type: array, items: { $ref: "#/components/schemas/Photo" } }
        default: { $ref: "#/components/responses/Error" }
    post:
      summary: Give billboards the photos that are named after their unit numbers
      description: A file that cannot be used is listed with the reason, and the others are kept.
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [photos]
              properties:
                photos: { type: array, description: "JPEG, PNG or WebP images, or zips of them.", items: { type: string, format: binary } }
                billboard_id: { type: string, description: "Gives the image to this billboard, whatever its name." }
      responses:
        "200":
          description: What became of each file
          content:
            application/json:
              schema:
                type: object
                properties:
                  kept:
                    type: array
                    items:
                      allOf: [{ $ref: "#/components/schemas/Photo" }, { type: object, properties: { file: { type: string } } }]
                  refused:
                    type: array
                    items:
                      type: object
                      properties:
                        file: { type: string }
                        code: { type: string, enum: [not_an_image, photo_too_large, unknown_billboard, several_billboards, second_photo, disk_full] }
                        message: { type: string }
        default: { $ref: "#/components/responses/Error" }
  /datasets/{id}/photos/{photo}:
    parameters:
      - { $ref: "#/components/parameters/id" }
      - { name: photo, in: path, required: true, schema: { type: string } }
    get:
      summary: Download a photo
      responses:
        "200": { description: The photo, content: { image/jpeg: {} } }
        default: { $ref: "#/components/responses/Error" }
    delete:
      summary: Remove a photo
      responses:
        "204": { description: Removed }
        default: { $ref: "#/components/responses/Error" }
  /addresses/search:
    post:
      summary: Look up one address
      description: Refused with 409 geocoder_off, or with 503 geocoder_unavailable while the service fails.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [address]
              properties:
                address: { type: string, maxLength: 300 }
                near: { type: array, description: "[longitude, latitude], round which matches are favoured.", items: { type: number } }
      responses:
        "200":
          description: The matches, best first
          content:
            application/json:
              schema:
                type: object
                properties:
                  matches: { type: array, items: { $ref: "#/components/schemas/AddressMatch" } }
                  credit: { type: string, description: To be shown beside the matches. }
        default: { $ref: "#/components/responses/Error" }
  /settings/geocoder:
    get:
      summary: Show which service looks up addresses. For administrators
      responses:
        "200": { description: The setting, content: { application/json: { schema: { $ref: "#/components/schemas/Geocoder" } } } }
        default: { $ref: "#/components/responses/Error" }
    put:
      summary: Turn the lookup of addresses on or off. For administrators
      requestBody:
        required: true
        content:
          application/json:
            schema: { type: object, properties: { url: { type: string, description: Empty turns it off. } } }
      responses:
        "200": { description: The setting, content: { application/json: { schema: { $ref: "#/components/schemas/Geocoder" } } } }
        default: { $ref: "#/components/responses/Error" }

  /uploads:
    post:
      summary: Upload files for a review, before anything is saved
      description: With dataset_id, the upload gives that dataset billboards or an audience. An upload is deleted on save, on cancel, after an idle hour, and at a restart.
      requestBody: { $ref: "#/components/requestBodies/Import" }
      responses:
        "202": { $ref: "#/components/responses/Upload" }
        default: { $ref: "#/components/responses/Error" }
  /uploads/{id}:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: See an upload's progress and review
      responses:
        "200": { $ref: "#/components/responses/Upload" }
        default: { $ref: "#/components/responses/Error" }
    put:
      summary: Read an upload again with other options, which replace the old ones
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/ImportOptions" } } }
      responses:
        "202": { $ref: "#/components/responses/Upload" }
        default: { $ref: "#/components/responses/Error" }
    patch:
      summary: Read an upload again with some options changed
      description: A period, probability or digital chosen here overrules the file for every row, and another sheet undoes the columns chosen.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                options: { $ref: "#/components/schemas/Choices" }
      responses:
        "202": { $ref: "#/components/responses/Upload" }
        default: { $ref: "#/components/responses/Error" }
    delete:
      summary: Cancel an upload, and delete its files
      responses:
        "204": { description: Cancelled }
        default: { $ref: "#/components/responses/Error" }
  /uploads/{id}/files:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      summary: Add a file to a reviewed upload, or put one in place of another
      description: The other files keep their options. Refused with 409 upload_busy unless the upload is ready.
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                billboards: { type: string, format: binary, description: Goes at the end of the review's files. }
                audience: { type: string, format: binary, description: Takes the place of any audience. }
                replaces: { type: integer, description: "A place in the review's files, from 0. That file goes, with all its sheets." }
      responses:
        "202": { $ref: "#/components/responses/Upload" }
        default: { $ref: "#/components/responses/Error" }
  /uploads/{id}/swap:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      summary: Mend files that were sent as the wrong kind
      description: The audience, if there is one, becomes a billboard file.
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                file: { type: integer, nullable: true, description: "A place in the review's files, from 0. That file becomes the audience." }
      responses:
        "202": { $ref: "#/components/responses/Upload" }
        default: { $ref: "#/components/responses/Error" }
  /uploads/{id}/save:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      summary: Start to store a reviewed upload
      description: The dataset is stored once the upload's status is saved. If it has changed since the review, nothing is stored and the review is made again.
      responses:
        "202": { $ref: "#/components/responses/Upload" }
        default: { $ref: "#/components/responses/Error" }
  /uploads/{id}/skipped.csv:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: Download every skipped row, with its file, number and reason
      responses:
        "200": { description: The list, content: { text/csv: {} } }
        default: { $ref: "#/components/responses/Error" }
  /templates/{file}:
    get:
      summary: Download a template
      parameters:
        - name: file
          in: path
          required: true
          schema: { type: string, enum: [billboards.csv, listed-slots.csv, points.csv, trips.csv, exposure.csv] }
      responses:
        "200": { description: The template, content: { text/csv: {} } }
        default: { $ref: "#/components/responses/Error" }

  /zones/read:
    post:
      summary: Read zones from GeoJSON, KML, KMZ or a zipped shapefile
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [file]
              properties:
                file: { type: string, format: binary }
                encoding: { type: string, description: "Such as windows-1250. Left out, it is the one that the file declares or seems to have." }
      responses:
        "200":
          description: Valid polygons in degrees, each with a name
          content:
            application/json:
              schema:
                type: object
                properties:
                  zones: { $ref: "#/components/schemas/Zones" }
                  warnings: { type: array, items: { $ref: "#/components/schemas/FileWarning" } }
        default: { $ref: "#/components/responses/Error" }
  /places/read:
    post:
      summary: Read stores and other named places from a table, a workbook, GeoJSON or KML
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [file]
              properties:
                file: { type: string, format: binary }
                encoding: { type: string, description: "Such as windows-1250. Left out, it is the one that the file declares or seems to have." }
                city: { type: string, description: That of the addresses that name none. }
                look_up: { type: boolean, default: true, description: "If false, only addresses that were looked up before are placed." }
      responses:
        "200":
          description: The places
          content:
            application/json:
              schema:
                type: object
                properties:
                  places: { type: array, items: { $ref: "#/components/schemas/Place" } }
                  unplaced: { type: array, description: The rows that are left out for want of a sure place., items: { $ref: "#/components/schemas/Unplaced" } }
                  needs_city: { type: boolean, description: Some of those could be looked up if city were given. }
                  pending: { type: array, description: "With look_up false, the addresses that are yet to be looked up.", items: { type: string } }
                  warnings: { type: array, items: { $ref: "#/components/schemas/FileWarning" } }
        default: { $ref: "#/components/responses/Error" }
  /datasets/{id}/choices:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: Show a dataset's defaults, and what else it can be planned on
      responses:
        "200":
          description: The choices
          content:
            application/json:
              schema:
                type: object
                properties:
                  defaults: { $ref: "#/components/schemas/Request" }
                  objectives: { type: array, items: { $ref: "#/components/schemas/Unit" } }
        default: { $ref: "#/components/responses/Error" }
  /datasets/{id}/units:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      summary: Find the billboards whose unit numbers stand in a text or a sheet
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                text: { type: string, description: Such as an email. }
                file: { type: string, format: binary, description: "A table or a workbook. Of each sheet, the column that names the most billboards is read." }
      responses:
        "200":
          description: The numbers, in the order written
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Units" }
        default: { $ref: "#/components/responses/Error" }
  /previews/costs:
    post:
      summary: Price every billboard for a request's flight, as a filter on price does
      description: Needs no budget. Production costs are left out.
      requestBody: { $ref: "#/components/requestBodies/Request" }
      responses:
        "200":
          description: The costs, by billboard id
          content:
            application/json:
              schema:
                type: object
                properties:
                  costs: { type: object, additionalProperties: { type: number } }
        default: { $ref: "#/components/responses/Error" }
  /previews:
    post:
      summary: Count each zone's billboards and the most that they could reach, without solving
      description: Needs no budget.
      requestBody: { $ref: "#/components/requestBodies/Request" }
      responses:
        "200": { description: The zones in the order sent, content: { application/json: { schema: { $ref: "#/components/schemas/Preview" } } } }
        default: { $ref: "#/components/responses/Error" }

  /plans:
    get:
      summary: List the plans, newest first
      parameters:
        - { name: dataset_id, in: query, schema: { type: string } }
      responses:
        "200":
          description: The plans
          content:
            application/json:
              schema:
                type: object
                properties:
                  plans: { type: array, items: { $ref: "#/components/schemas/PlanSummary" } }
        default: { $ref: "#/components/responses/Error" }
    post:
      summary: Queue a plan, which is then solved in the background
      requestBody: { $ref: "#/components/requestBodies/Request" }
      responses:
        "202": { $ref: "#/components/responses/Plan" }
        default: { $ref: "#/components/responses/Error" }
  /plans/{id}:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: Get a plan, with its progress or its result
      parameters:
        - { name: brief, in: query, description: "Give only id, status, error and progress.", schema: { type: boolean } }
      responses:
        "200": { $ref: "#/components/responses/Plan" }
        default: { $ref: "#/components/responses/Error" }
    patch:
      summary: Rename a plan
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [name]
              properties:
                name: { type: string, minLength: 1, maxLength: 200 }
                revision: { $ref: "#/components/schemas/CampaignRevision" }
      responses:
        "200": { $ref: "#/components/responses/Plan" }
        default: { $ref: "#/components/responses/Error" }
    delete:
      summary: Move a plan to the bin, with its links
      parameters: [{ $ref: "#/components/parameters/for_good" }]
      responses:
        "204": { description: Deleted }
        default: { $ref: "#/components/responses/Error" }
  /plans/{id}/stop:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      summary: End the search, and keep the best plan so far
      description: A plan on a large audience that is stopped before its exposure is built fails with the code stopped.
      responses:
        "200": { $ref: "#/components/responses/Plan" }
        default: { $ref: "#/components/responses/Error" }
  /plans/{id}/interim:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: Get a running plan with its best result so far, or a finished one as it is
      description: An interim result has no warnings or fixes. Answers 409 no_result until there is a first plan.
      responses:
        "200": { $ref: "#/components/responses/Plan" }
        default: { $ref: "#/components/responses/Error" }
  /plans/{id}/duplicate:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      summary: Copy an ended plan, with its result
      responses:
        "201": { $ref: "#/components/responses/Plan" }
        default: { $ref: "#/components/responses/Error" }
  /plans/{id}/curve:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      summary: Start a solved plan's budget curve, unless it has one
      responses:
        "202": { $ref: "#/components/responses/Curve" }
        default: { $ref: "#/components/responses/Error" }
    get:
      summary: Get the budget curve, as far as it has come
      description: Only a finished curve outlasts a restart.
      responses:
        "200": { $ref: "#/components/responses/Curve" }
        default: { $ref: "#/components/responses/Error" }
  /plans/{id}/rule-costs:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      summary: Start to work out how much more a solved plan would reach without each rule, unless that is known
      responses:
        "202": { description: The costs so far, content: { application/json: { schema: { $ref: "#/components/schemas/RuleCosts" } } } }
        default: { $ref: "#/components/responses/Error" }
    get:
      summary: Get what each rule costs, as far as that has come
      description: Only a finished list outlasts a restart.
      responses:
        "200": { description: The costs so far, content: { application/json: { schema: { $ref: "#/components/schemas/RuleCosts" } } } }
        default: { $ref: "#/components/responses/Error" }
  /plans/{id}/what-if/edits:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      summary: Get the exact cost and influence of a solved plan with slots dropped and added. Nothing is stored
      requestBody:
        content:
          application/json:
            schema:
              type: object
              description: include adds slots and exclude drops them. A slot that both name is dropped.
              properties:
                include: { $ref: "#/components/schemas/SlotRefs" }
                exclude: { $ref: "#/components/schemas/SlotRefs" }
      responses:
        "200": { description: The figures, content: { application/json: { schema: { $ref: "#/components/schemas/WhatIf" } } } }
        default: { $ref: "#/components/responses/Error" }
  /plans/{id}/what-if/request:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      summary: Get about what another request on the plan's dataset would give. Nothing is stored
      description: A quick search with the default method, which starts from the plan. The request's method and time limit play no part.
      requestBody: { content: { application/json: { schema: { $ref: "#/components/schemas/Request" } } } }
      responses:
        "200": { description: The figures, content: { application/json: { schema: { $ref: "#/components/schemas/WhatIf" } } } }
        default: { $ref: "#/components/responses/Error" }
  /plans/{id}/export.csv:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: Export one row per slot, best value first
      parameters:
        - name: decimal
          in: query
          description: With `comma`, numbers have a decimal comma and cells are parted by semicolons.
          schema: { type: string, enum: [point, comma], default: point }
      responses:
        "200": { description: The file, content: { text/csv: {} } }
        default: { $ref: "#/components/responses/Error" }
  /plans/{id}/export.xlsx:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: Export a workbook for the client
      responses:
        "200": { description: The file, content: { application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {} } }
        default: { $ref: "#/components/responses/Error" }
  /plans/{id}/export.geojson:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: Export the chosen billboards and the zones as GeoJSON
      responses:
        "200": { description: The file, content: { application/geo+json: {} } }
        default: { $ref: "#/components/responses/Error" }
  /plans/{id}/export.kml:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: Export the chosen billboards and the zones as KML
      responses:
        "200": { description: The file, content: { application/vnd.google-earth.kml+xml: {} } }
        default: { $ref: "#/components/responses/Error" }
  /plans/{id}/proposal:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: Get the advertiser, campaign, logo and notes of a plan's proposal and orders
      responses:
        "200": { description: "The details, blank until they are saved", content: { application/json: { schema: { $ref: "#/components/schemas/Proposal" } } } }
        default: { $ref: "#/components/responses/Error" }
    put:
      summary: Replace those details, for every version of the plan's campaign
      requestBody:
        content:
          application/json:
            schema:
              allOf:
                - $ref: "#/components/schemas/Proposal"
                - { type: object, properties: { revision: { $ref: "#/components/schemas/CampaignRevision" } } }
      responses:
        "200": { description: The details as stored, content: { application/json: { schema: { $ref: "#/components/schemas/Proposal" } } } }
        default: { $ref: "#/components/responses/Error" }
  /plans/{id}/orders:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: List what the plan buys of each vendor
      responses:
        "200":
          description: The orders, the largest first
          content:
            application/json:
              schema:
                type: object
                properties:
                  orders: { type: array, items: { $ref: "#/components/schemas/Order" } }
        default: { $ref: "#/components/responses/Error" }
  /plans/{id}/order.xlsx:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: Export one vendor's order as a workbook
      parameters:
        - { name: vendor, in: query, description: Blank for the billboards that name no vendor, schema: { type: string } }
      responses:
        "200": { description: The file, content: { application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {} } }
        default: { $ref: "#/components/responses/Error" }
  /plans/{id}/orders.zip:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: Export every vendor's order, in one zip file
      responses:
        "200": { description: The file, content: { application/zip: {} } }
        default: { $ref: "#/components/responses/Error" }
  /plans/{id}/links:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: List a plan's read-only links
      responses:
        "200":
          description: The links
          content:
            application/json:
              schema:
                type: object
                properties:
                  links: { type: array, items: { $ref: "#/components/schemas/Link" } }
        default: { $ref: "#/components/responses/Error" }
    post:
      summary: Make a read-only link, which opens at /s/{token} with no sign-in
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                hide_prices: { type: boolean, default: false, description: "Also hides the plan's name, and the notes." }
                show_notes: { type: boolean, default: false, description: Shows the notes although prices are hidden. }
      responses:
        "201": { description: The link, content: { application/json: { schema: { $ref: "#/components/schemas/Link" } } } }
        default: { $ref: "#/components/responses/Error" }
  /links/{id}:
    parameters: [{ $ref: "#/components/parameters/id" }]
    delete:
      summary: Revoke the link with this token
      responses:
        "204": { description: Revoked }
        default: { $ref: "#/components/responses/Error" }
  /links/{id}/expiry:
    parameters: [{ $ref: "#/components/parameters/id" }]
    put:
      summary: Say when the link with this token ends; null means never
      requestBody:
        required: true
        content:
          application/json:
            schema: { type: object, properties: { expires_at: { type: string, format: date-time, nullable: true } } }
      responses:
        "200":
          description: The link
          content: { application/json: { schema: { $ref: "#/components/schemas/Link" } } }
        default: { $ref: "#/components/responses/Error" }

  /comparisons:
    post:
      summary: Queue a request once for each of the six methods
      requestBody: { $ref: "#/components/requestBodies/Request" }
      responses:
        "202": { $ref: "#/components/responses/Comparison" }
        default: { $ref: "#/components/responses/Error" }
  /comparisons/{id}:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: Get a comparison of methods
      responses:
        "200": { $ref: "#/components/responses/Comparison" }
        default: { $ref: "#/components/responses/Error" }
  /comparisons/{id}/stop:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      summary: Stop each of a comparison's plans
      responses:
        "200": { $ref: "#/components/responses/Comparison" }
        default: { $ref: "#/components/responses/Error" }

  /campaigns:
    get:
      summary: List the campaigns, 100 to a page. Those whose holds are running out come first, then the last changed
      description: A campaign begins with a draft, or with a plan that names none.
      parameters:
        - { name: q, in: query, description: "Words of a name, an advertiser or a dataset. Case and accents do not count.", schema: { type: string } }
        - { name: page, in: query, description: From 1. A number out of range gives the nearest page., schema: { type: integer } }
      responses:
        "200":
          description: One page of the campaigns
          content:
            application/json:
              schema:
                type: object
                properties:
                  campaigns: { type: array, items: { $ref: "#/components/schemas/CampaignSummary" } }
                  page: { type: integer }
                  total: { type: integer }
        default: { $ref: "#/components/responses/Error" }
  /campaigns/{id}:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: Get a campaign, with its versions, links, statuses and orders
      parameters:
        - { name: plan_id, in: query, description: "Works out next from this version, in place of the draft's.", schema: { type: string } }
        - { name: dataset_id, in: query, description: "Works out next for this dataset, in place of the draft's.", schema: { type: string } }
      responses:
        "200": { $ref: "#/components/responses/Campaign" }
        default: { $ref: "#/components/responses/Error" }
    patch:
      summary: Rename a campaign, or name its options
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                revision: { $ref: "#/components/schemas/CampaignRevision" }
                name: { type: string, minLength: 1, maxLength: 200 }
                options: { type: array, maxItems: 3, description: Replaces all of them., items: { $ref: "#/components/schemas/Option" } }
      responses:
        "200": { $ref: "#/components/responses/Campaign" }
        default: { $ref: "#/components/responses/Error" }
    delete:
      summary: Move a campaign to the bin, with its draft, versions, links and orders
      parameters: [{ $ref: "#/components/parameters/for_good" }]
      responses:
        "204": { description: Deleted }
        default: { $ref: "#/components/responses/Error" }
  /campaigns/{id}/link:
    parameters: [{ $ref: "#/components/parameters/id" }]
    put:
      summary: Publish a version or the options on the campaign's lasting link, which is the first of its links
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                revision: { $ref: "#/components/schemas/CampaignRevision" }
                plan_id: { type: string, description: "A solved version. Without it, the options are published." }
                hide_prices: { type: boolean, default: false }
                show_notes: { type: boolean, default: false }
      responses:
        "200": { $ref: "#/components/responses/Campaign" }
        default: { $ref: "#/components/responses/Error" }
  /campaigns/{id}/approve:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      summary: Approve a version, which gives its billboards a status and numbers or revises the orders
      description: Answers 409 changes_booked where it drops a booked billboard, changes its dates or hours, or pays more for it.
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [plan_id]
              properties:
                revision: { $ref: "#/components/schemas/CampaignRevision" }
                plan_id: { type: string }
                change_booked: { type: boolean, default: false, description: Approves it all the same. }
      responses:
        "200": { $ref: "#/components/responses/Campaign" }
        default: { $ref: "#/components/responses/Error" }
  /campaigns/{id}/statuses:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      summary: Give some billboards of the approved version one status
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [billboards, status]
              properties:
                revision: { $ref: "#/components/schemas/CampaignRevision" }
                billboards: { type: array, items: { type: string }, description: Their ids. }
                status: { $ref: "#/components/schemas/BookingStatus" }
                hold_until: { type: string, format: date, description: "The last day of a hold, which needs one." }
      responses:
        "200": { $ref: "#/components/responses/Campaign" }
        default: { $ref: "#/components/responses/Error" }
  /campaigns/{id}/replace:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      summary: Queue a version that keeps all of the approved one that is not declined, and spends what is freed
      responses:
        "202": { $ref: "#/components/responses/Plan" }
        default: { $ref: "#/components/responses/Error" }
  /plans/{id}/sent:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      summary: Note that the client has this version
      responses:
        "200": { $ref: "#/components/responses/Plan" }
        default: { $ref: "#/components/responses/Error" }

  /drafts:
    get:
      summary: List the drafts without their requests, last changed first
      responses:
        "200":
          description: The drafts
          content:
            application/json:
              schema:
                type: object
                properties:
                  drafts: { type: array, items: { $ref: "#/components/schemas/Draft" } }
        default: { $ref: "#/components/responses/Error" }
    post:
      summary: Start a campaign with a draft. Both have the same id
      requestBody: { $ref: "#/components/requestBodies/Draft" }
      responses:
        "201": { $ref: "#/components/responses/Draft" }
        default: { $ref: "#/components/responses/Error" }
  /drafts/{id}:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      summary: Get a draft
      responses:
        "200": { $ref: "#/components/responses/Draft" }
        default: { $ref: "#/components/responses/Error" }
    put:
      summary: Save a draft
      description: Answers 409 draft_conflict unless revision is the latest. Revision 0 gives a draft to a campaign that has none.
      requestBody: { $ref: "#/components/requestBodies/Draft" }
      responses:
        "200": { $ref: "#/components/responses/Draft" }
        default: { $ref: "#/components/responses/Error" }
    delete:
      summary: Delete a draft or, if its campaign has no versions, move the two to the bin
      responses:
        "204": { description: Deleted }
        default: { $ref: "#/components/responses/Error" }

components:
  securitySchemes:
    password: { type: http, scheme: bearer, description: "A person's token, or ZONEREACH_PASSWORD, if the server has a sign-in." }
  parameters:
    for_good:
      name: for_good
      in: query
      description: Erases it at once, whether or not it is in the bin. An audience goes with the last dataset that uses it.
      schema: { type: boolean, default: false }
    id: { name: id, in: path, required: true, schema: { type: string } }

  requestBodies:
    Import:
      required: true
      content:
        multipart/form-data:
          schema:
            allOf:
              - $ref: "#/components/schemas/ImportOptions"
              - type: object
                properties:
                  billboards: { type: string, format: binary, description: "May be sent several times. Files that name no vendor are then each named after their file." }
                  audience: { type: string, format: binary }
    Name:
      required: true
      content:
        application/json:
          schema:
            type: object
            required: [name]
            properties:
              name: { type: string, minLength: 1, maxLength: 200 }
    Request: { required: true, content: { application/json: { schema: { $ref: "#/components/schemas/Request" } } } }
    Draft: { required: true, content: { application/json: { schema: { $ref: "#/components/schemas/Draft" } } } }

  responses:
    Error:
      description: >-
        400 malformed, 401 no sign-in, 403 cross-site or foreign host, 404 unknown, 408 stalled, 409 clashes with the
        current state, 413 too large, 422 understood but unusable, 429 queue full or too many wrong passwords, 507 disk full.
      content:
        application/json:
          schema:
            type: object
            properties:
              error: { $ref: "#/components/schemas/Error" }
    Dataset: { description: The dataset, content: { application/json: { schema: { $ref: "#/components/schemas/Dataset" } } } }
    Upload: { description: The upload, content: { application/json: { schema: { $ref: "#/components/schemas/Upload" } } } }
    Plan: { description: The plan, content: { application/json: { schema: { $ref: "#/components/schemas/Plan" } } } }
    Curve: { description: The curve, content: { application/json: { schema: { $ref: "#/components/schemas/Curve" } } } }
    Comparison: { description: The comparison, content: { application/json: { schema: { $ref: "#/components/schemas/Comparison" } } } }
    Campaign: { description: The campaign, content: { application/json: { schema: { $ref: "#/components/schemas/Campaign" } } } }
    Draft: { description: The draft, content: { application/json: { schema: { $ref: "#/components/schemas/Draft" } } } }

  schemas:
    Role: { type: string, enum: [planner, viewer] }
    Workspace:
      type: object
      required: [id, name, role]
      properties:
        id: { type: string }
        name: { type: string }
        role: { $ref: "#/components/schemas/Role" }
    User:
      type: object
      required: [id, email, name, admin, active, roles]
      properties:
        id: { type: string }
        email: { type: string }
        name: { type: string }
        admin: { type: boolean, description: An administrator is a planner in every workspace. }
        active: { type: boolean }
        has_password: { type: boolean }
        has_single_sign_on: { type: boolean }
        roles: { type: object, additionalProperties: { $ref: "#/components/schemas/Role" }, description: By workspace id. }
    Invitation:
      allOf:
        - $ref: "#/components/schemas/User"
        - type: object
          required: [link, link_expires_at]
          properties:
            link: { type: string, description: "Sets the password, once. It is not shown again." }
            link_expires_at: { type: string, format: date-time }
    Binned:
      type: object
      properties:
        kind: { type: string, enum: [dataset, campaign, plan] }
        id: { type: string }
        name: { type: string }
        deleted_at: { type: string, format: date-time }
        deleted_by: { type: string }
        erased_at: { type: string, format: date-time, description: When it goes for good. }
        has_audience: { type: boolean }
    Token:
      type: object
      properties:
        id: { type: string }
        name: { type: string }
        created_at: { type: string, format: date-time }
        token: { type: string, description: "The bearer token, given only when it is made." }
    Error:
      type: object
      nullable: true
      properties:
        code: { type: string, description: "Stable, for programs." }
        message: { type: string, description: "What is wrong, where, and what to do." }
        plain: { type: string, description: "The message without the names of fields, where it has any." }
        questions: { $ref: "#/components/schemas/Questions" }
        remedy:
          type: object
          description: With `exposure_too_large`, a change to the request that is expected to make it fit.
          required: [label, changes]
          properties:
            label: { type: string }
            changes: { type: object, additionalProperties: true, description: "New values for the request's fields." }
    Clock: { type: string, pattern: '^\d{1,2}:\d\d$', example: "08:00" }
    Date: { type: string, format: date, nullable: true }
    Unit: { type: string, enum: [people, trips, influence, impressions, area, billboards, ""], description: Empty when there is nothing to count yet. }
    Period: { type: string, enum: [slot, hour, day, week, 2weeks, 4weeks, month, ""] }
    Method: { type: string, enum: [auto, greedy, bfbs, bbs, topk, random] }
    Status: { type: string, enum: [queued, running, done, failed] }
    Outcome: { type: string, enum: [met, impossible, shortfall] }
    FileWarning:
      type: object
      properties:
        file: { type: string, enum: [billboards, audience, zones, places] }
        vendor: { type: string, description: That of the billboard file concerned. }
        row: { type: integer, description: As a spreadsheet numbers it. Absent for the whole file. }
        message: { type: string }
        about: { type: string, description: The option that would settle it. Correcting that ends the warning. }

    ImportOptions:
      description: All optional. In a form each is text, with maps and lists as JSON.
      allOf:
        - $ref: "#/components/schemas/BillboardOptions"
        - type: object
          properties:
            name: { type: string, description: "Default: the billboard file's name, with a number if another dataset has it." }
            dataset_id: { type: string, description: "Only at /uploads: the dataset to add to." }
            revision: { type: integer, nullable: true, description: "Refused with 409 dataset_changed unless it is the dataset's latest." }
            look_up: { type: boolean, nullable: true, description: "If false, only addresses that were looked up before are placed." }
            moves: { type: object, nullable: true, description: '"latitude,longitude", by the id of a billboard to move. Each becomes a correction.', additionalProperties: { type: string } }
            workspace_id: { type: string, description: "The workspace of a new dataset. Default: the first in which you are a planner." }
            audience_from: { type: string, description: "A dataset whose audience to share, with its time zone and, unless given, its population." }
            timezone: { type: string, description: "An IANA name. Default: that of the place where the billboards stand." }
            population: { type: number, nullable: true, description: "The size of the market. An audience's weights are scaled to add up to it." }
            audience_total: { type: number, nullable: true, description: The weight of the whole sample behind an exposure table. }
            every_sheet: { type: boolean, nullable: true, description: "Unless false, reads each visible sheet of a workbook, and each table of a zip, that holds billboards." }
            answers: { type: string, enum: [suggested, ""], description: Takes the suggested answer to every question. }
            corrections:
              type: object
              nullable: true
              description: "keep or remove, by a correction's id or under all, where a new file changes the very value that was corrected."
              additionalProperties: { type: string }
            replace_audience: { type: boolean, description: Lets a dataset's audience give way to the one that is sent. }
            skip_audience: { type: boolean, description: Leaves the audience file out. }
            files:
              type: array
              nullable: true
              description: Options for each billboard file or sheet in turn, which count before those for all.
              items:
                allOf:
                  - $ref: "#/components/schemas/BillboardOptions"
                  - type: object
                    properties:
                      skip: { type: boolean, description: Leaves it out. }
            audience_sheet: { type: string }
            audience_encoding: { type: string }
            audience_confirm: { $ref: "#/components/schemas/TextMap" }
            audience_columns: { $ref: "#/components/schemas/ColumnMap" }
            audience_decimal_mark: { $ref: "#/components/schemas/DecimalMark" }
            audience_timezone: { type: string, description: "The zone that the audience file's times are written in: an IANA name, UTC, or local for its clock as it stands." }
            leave_out_attributes: { type: array, nullable: true, items: { type: string }, description: Headers of the audience file that are not to be stored. }
    BillboardOptions:
      type: object
      properties:
        vendor: { type: string, description: "Default: the file's vendor column. Beside other files or vendors, one with none is named after the file." }
        unnamed_vendor: { type: boolean, description: Sends the file for the dataset's billboards that have no vendor. }
        encoding: { type: string, description: "Such as windows-1250. Default: the one that the file declares, else detected." }
        city: { type: string, description: That of the addresses that name none. }
        unsure: { type: string, enum: [leave_out, take_best, ""], description: What becomes of addresses with no sure match. }
        places: { type: object, nullable: true, description: '"latitude,longitude" or leave_out, by the number of a row with no coordinates.', additionalProperties: { type: string } }
        statuses: { $ref: "#/components/schemas/TextMap" }
        charges: { $ref: "#/components/schemas/TextMap" }
        scales: { $ref: "#/components/schemas/TextMap" }
        confirm: { $ref: "#/components/schemas/TextMap" }
        currency: { type: string, description: "An ISO code. Default: the stored dataset's, else the one that the prices name, else that of the place." }
        full_size: { type: number, nullable: true, description: "The area that counts as probability 1. Default: the largest." }
        price: { type: number, nullable: true, description: "Like the next four, one value for every billboard, for a file that has none." }
        price_period: { $ref: "#/components/schemas/Period" }
        impressions_period: { $ref: "#/components/schemas/Period" }
        probability: { type: number, nullable: true }
        digital: { type: boolean, nullable: true }
        rates_are: { $ref: "#/components/schemas/RatesAre" }
        sheet: { type: string }
        columns: { $ref: "#/components/schemas/ColumnMap" }
        decimal_mark: { $ref: "#/components/schemas/DecimalMark" }
        date_order: { $ref: "#/components/schemas/DateOrder" }
        size_unit: { type: string, enum: [ft, m, in, cm, mm, px, ""], description: For sizes that name none. }
        coordinate_order: { type: string, enum: [lat_lon, lon_lat, ""], description: For a column that holds both. }
        hemisphere: { type: string, description: "west, south or south_west, for coordinates that lack their sign." }
        zero_prices: { type: string, enum: [free, missing, ""] }
    Choices:
      type: object
      description: Import options as the text of a form's parts. A name may reach into another, as columns.price and files.0.vendor do.
      additionalProperties: { type: string }
    RatesAre: { type: string, enum: [whole_day, listed_hours, ""], description: "What a listed slot's daily or longer rate pays for, where the rows do not show it." }
    TextMap:
      type: object
      nullable: true
      description: Answers to questions, which list the entries to send. In a form, an entry is a part such as statuses.Hold.
      additionalProperties: { type: string }
    Questions:
      type: array
      description: What must be answered before an import is saved. An error has them with the code needs_answer.
      items:
        type: object
        properties:
          file: { type: string, description: "The file or sheet, or empty for the whole dataset." }
          code: { type: string }
          message: { type: string }
          values: { type: array, nullable: true, items: { type: string }, description: "The file's own, to judge by." }
          answers: { $ref: "#/components/schemas/Answers" }
    Correction:
      type: object
      description: A value that was set in place of the vendor's. It outlasts the vendor's file.
      properties:
        id: { type: string }
        vendor: { type: string }
        billboard_id: { type: string, description: Absent when it is for all of the vendor's billboards. }
        start: { $ref: "#/components/schemas/Clock" }
        field:
          type: string
          enum: [price, price_period, impressions_period, rates_are, fixed_cost, available, available_from, available_to, digital, probability, place]
        value: { $ref: "#/components/schemas/CorrectedValue" }
        vendor_value: { $ref: "#/components/schemas/CorrectedValue" }
        unused: { type: boolean, description: Set while the vendor's file lacks what it is for. }
        by: { type: string, description: Who set it. }
        at: { type: string, format: date-time }
    CorrectedValue:
      type: object
      description: Has only what its field needs. It is empty for a date with no limit, and where a vendor's billboards differ.
      properties:
        amount: { type: number }
        period: { $ref: "#/components/schemas/Period" }
        periods: { type: integer, description: "Set when the vendor's figure is for several, as an 8-week rate is." }
        rates_are: { $ref: "#/components/schemas/RatesAre" }
        is: { type: boolean, description: For available and digital. }
        date: { $ref: "#/components/schemas/Date" }
        probability: { type: number }
        full_size: { type: number }
        lat: { type: number }
        lon: { type: number }
    DatasetPatch:
      type: object
      description: What is left out stays as it is. A value that is set back to the vendor's ends its correction.
      properties:
        revision: { type: integer, description: "Refused with 409 dataset_changed unless it is the dataset's latest." }
        name: { type: string, minLength: 1, maxLength: 200 }
        population: { type: number, description: "Like audience_total, taken away by 0." }
        audience_total: { type: number }
        timezone: { type: string, description: "Moves the audience's times, if its file gave them in UTC or with an offset." }
        remove_audience: { type: boolean }
        vendor: { type: string, description: "Limits all below to one vendor's billboards, or with an empty name to those that have none." }
        vendor_name: { type: string, description: "Renames that vendor, in the filters and rules of drafts too. No id changes." }
        remove: { type: boolean, description: Removes that vendor's billboards. }
        currency: { type: string, description: Nothing is converted. }
        price_period: { $ref: "#/components/schemas/Period" }
        impressions_period: { $ref: "#/components/schemas/Period" }
        rates_are: { $ref: "#/components/schemas/RatesAre" }
        probability: { type: number }
        full_size: { type: number }
        digital: { type: boolean }
        billboards:
          type: array
          items:
            type: object
            required: [id]
            properties:
              id: { type: string }
              start: { $ref: "#/components/schemas/Clock" }
              price: { type: number, description: "For the listed slot that starts at start, or else for all, if they cost the same. It keeps the period that it is set with." }
              price_period: { $ref: "#/components/schemas/Period" }
              fixed_cost: { type: number }
              available: { type: boolean }
              available_from: { type: string, description: "Like available_to, a date, or empty for no limit." }
              available_to: { type: string }
              digital: { type: boolean }
              probability: { type: number }
              lat: { type: number, description: "With lon, moves the billboard." }
              lon: { type: number }
    Changes:
      type: object
      nullable: true
      description: Counts of billboards. A dataset has it only in the answer to a change of its billboards.
      properties:
        added: { type: integer }
        changed: { type: integer }
        removed: { type: integer }
    ColumnMap:
      type: object
      nullable: true
      description: From our column name to the file's header. An empty header means that the column is not used.
      additionalProperties: { type: string }
    DecimalMark: { type: string, enum: [point, comma, ""] }
    DateOrder: { type: string, enum: [day_first, month_first, year_first, ""] }
    Dataset:
      type: object
      nullable: true
      properties:
        id: { type: string }
        name: { type: string }
        revision: { type: integer, description: Rises with every change. }
        currency: { type: string }
        timezone: { type: string }
        billboards: { type: integer }
        listed_slots: { type: integer }
        people: { type: integer }
        points: { type: integer }
        exposure_rows: { type: integer }
        audience: { type: string, enum: [points, trips, exposure_table, ""] }
        unit: { $ref: "#/components/schemas/Unit" }
        from: { $ref: "#/components/schemas/Date" }
        to: { $ref: "#/components/schemas/Date" }
        attributes:
          type: array
          description: Of the audience's people. A request's segment picks from them.
          items:
            type: object
            properties:
              name: { type: string }
              values: { type: array, items: { type: string } }
              people: { type: array, items: { type: integer }, description: How many have each value. }
        vendors:
          type: array
          items:
            type: object
            properties:
              name: { type: string, description: Empty for the billboards with no vendor. }
              billboards: { type: integer }
              unavailable: { type: integer }
        sized: { type: boolean, description: Whether the billboards have sizes. }
        homes_given: { type: boolean, description: The audience's file says where its people live. }
        impressions_columns: { type: array, items: { type: string }, description: The headers that a request may pick from. Empty when there is no choice. }
        impressions_column: { type: string, description: The one used by default. Empty when each vendor has its own. }
        derived_slots: { type: boolean, description: Whether a request's slot_minutes applies. }
        population: { type: number }
        audience_total: { type: number }
        probability_rule:
          type: object
          properties:
            source: { type: string, enum: [column, given, size, default, by_vendor] }
            value: { type: number }
            full_size: { type: number }
            scale_set_by: { type: string, description: The billboard whose area is full_size. }
        sample: { type: boolean, description: Whether its data is made up. }
        warnings: { type: array, items: { $ref: "#/components/schemas/FileWarning" } }
        created_at: { type: string, format: date-time }
        plans: { type: integer, description: "Like drafts and links, how many are deleted with it." }
        drafts: { type: integer }
        links: { type: integer }
        workspace_id: { type: string }
        audience_shared_with: { type: integer, description: The other datasets that use its audience. }
        changes: { $ref: "#/components/schemas/Changes" }
    Billboard:
      type: object
      properties:
        id: { type: string }
        name: { type: string, description: "In the list of billboards, the address stands in for a blank one." }
        lat: { type: number }
        lon: { type: number }
        price: { type: number, description: "With listed slots, the first one's." }
        price_period: { $ref: "#/components/schemas/Period" }
        probability: { type: number }
        digital: { type: boolean, nullable: true }
        fixed_cost: { type: number }
        listed_slots: { type: integer }
        vendor: { type: string }
        vendor_unit: { type: string, description: Its number as the vendor wrote it. }
        format: { type: string }
        available: { type: boolean }
        available_from: { $ref: "#/components/schemas/Date" }
        available_to: { $ref: "#/components/schemas/Date" }
        impressions: { type: number }
        impressions_period: { $ref: "#/components/schemas/Period" }
        cpm: { type: number, description: "Of the vendor's impressions over four weeks, without the fixed cost." }
        facing: { type: number, description: Degrees from north. }
        view_m: { type: number, description: "How far away it can be seen. Absent when radius_m decides." }
        placed_by: { $ref: "#/components/schemas/PlacedBy" }
        address: { type: string, description: What its row gave in place of coordinates. }
        photo_url: { type: string, description: The vendor's link to a photo. The server never fetches it. }
        cells: { type: array, items: { type: string }, description: "The vendor's own columns. Any that are missing at the end are blank." }
        numbers: { type: array, items: { type: number, nullable: true }, description: "The number that each cell holds, or null. Any that are missing at the end are null." }
    BillboardDetail:
      allOf:
        - $ref: "#/components/schemas/Billboard"
        - type: object
          properties:
            columns:
              type: array
              description: The vendor's own.
              items:
                type: object
                properties:
                  name: { type: string }
                  value: { type: string }
            unit: { $ref: "#/components/schemas/Unit" }
            by_hour: { type: array, nullable: true, items: { type: number }, description: The weight of those who pass in each of the 24 hours. }
            slots:
              type: array
              items:
                type: object
                properties:
                  start: { $ref: "#/components/schemas/Clock" }
                  end: { $ref: "#/components/schemas/Clock" }
                  cost: { type: number }
                  influence: { type: number, description: With nothing else bought. }
                  available: { type: boolean, description: Whether it lies inside the request's hours. }
    Photo:
      type: object
      properties:
        id: { type: string, description: A new photo has a new id. }
        billboard_id: { type: string }
    Geocoder:
      type: object
      properties:
        url: { type: string, description: "The service's base address, or empty while it is off." }
        fixed: { type: boolean, description: "Set by -geocoder, and so not to be changed here." }
    AddressMatch:
      type: object
      properties:
        name: { type: string }
        lat: { type: number }
        lon: { type: number }
        precision: { type: string, enum: [building, street, area] }
        house_number: { type: string }
    PlacedBy: { type: string, enum: [hand, geocoder], description: What gave a place to a row with no coordinates. }
    Unplaced:
      type: object
      description: A row with no usable coordinates, and what has come of it.
      properties:
        row: { type: integer }
        name: { type: string }
        address: { type: string }
        placed_by: { $ref: "#/components/schemas/PlacedBy" }
        place: { type: array, description: "[longitude, latitude], once it has one.", items: { type: number } }
        left_out: { type: boolean }
        doubt: { type: string, enum: [not_looked_up, no_match, only_street, only_area, no_house_number, several_matches, far_off] }
        why: { type: string }
        matches: { type: array, items: { $ref: "#/components/schemas/AddressMatch" } }
    Density:
      type: object
      properties:
        cell_lat: { type: number }
        cell_lon: { type: number }
        min_people: { type: integer, description: Cells with fewer are left out. }
        cells:
          type: array
          description: "Each is [south, west, sampled people]."
          items: { type: array, items: { type: number }, minItems: 3, maxItems: 3 }

    Upload:
      type: object
      properties:
        id: { type: string }
        status: { type: string, enum: [reading, ready, saving, saved] }
        progress: { type: number }
        lookup:
          type: object
          nullable: true
          description: Set while addresses are being looked up.
          properties: { done: { type: integer }, total: { type: integer } }
        options: { $ref: "#/components/schemas/ImportOptions" }
        review:
          type: object
          nullable: true
          properties:
            problem: { $ref: "#/components/schemas/Error" }
            questions: { $ref: "#/components/schemas/Questions" }
            files: { type: array, description: Each billboard file or sheet. The first is also in billboards., items: { $ref: "#/components/schemas/FileReview" } }
            changes: { $ref: "#/components/schemas/Changes" }
            billboards: { $ref: "#/components/schemas/FileReview" }
            audience: { $ref: "#/components/schemas/FileReview" }
            dataset: { $ref: "#/components/schemas/Dataset" }
            places: { type: array, nullable: true, description: "The billboards as [longitude, latitude].", items: { type: array, items: { type: number } } }
            place_ids: { type: array, description: The id of each of those., items: { type: string } }
        error: { $ref: "#/components/schemas/Error" }
        dataset_id: { type: string, description: Set once saved. }
    FileReview:
      type: object
      nullable: true
      properties:
        name: { type: string }
        bytes: { type: integer }
        sheet: { type: string, description: Set when several sheets of the file are read. }
        vendor: { type: string, description: The one given or suggested. }
        skipped: { type: boolean }
        misplaced: { type: boolean, description: "It looks like the other kind of file: see /uploads/{id}/swap." }
        unplaced: { type: array, items: { $ref: "#/components/schemas/Unplaced" } }
        lookup_error: { $ref: "#/components/schemas/Error" }
        remembered: { $ref: "#/components/schemas/Choices" }
        problem: { $ref: "#/components/schemas/Error" }
        report: { $ref: "#/components/schemas/FileReport" }
    Answers:
      type: array
      nullable: true
      description: The suggested one is first.
      items:
        type: object
        properties:
          label: { type: string }
          options: { $ref: "#/components/schemas/Choices" }
          suggested: { type: boolean }
    FileReport:
      type: object
      nullable: true
      properties:
        file: { type: string }
        kind: { type: string }
        sheets: { type: array, nullable: true, items: { type: string } }
        sheet: { type: string }
        headers: { type: array, nullable: true, items: { type: string } }
        header_row: { type: integer }
        columns:
          type: array
          nullable: true
          items:
            type: object
            properties:
              name: { type: string }
              label: { type: string }
              needed: { type: boolean }
              header: { type: string }
              candidates: { type: array, items: { type: string }, description: The headers to choose from when the file is ambiguous. }
        preview:
          type: object
          description: The first rows as understood. Nothing else in the API may show a person's identifier.
          properties:
            labels: { type: array, nullable: true, items: { type: string } }
            rows:
              type: array
              nullable: true
              items:
                type: object
                properties:
                  row: { type: integer }
                  cells: { type: array, items: { type: string } }
        date_order: { $ref: "#/components/schemas/DateOrder" }
        date_order_assumed: { type: boolean }
        decimal_mark: { $ref: "#/components/schemas/DecimalMark" }
        decimal_mark_assumed: { type: boolean }
        price_period_from: { type: string, description: What gave the prices their period. }
        rates_are: { $ref: "#/components/schemas/RatesAre" }
        vendors: { type: array, items: { type: string } }
        timezone: { type: string, description: The one where the billboards stand. }
        questions:
          type: array
          description: What this file leaves open. It is read as the suggested answers say.
          items:
            type: object
            properties:
              file: { type: string }
              code: { type: string }
              message: { type: string }
              values: { type: array, items: { type: string }, description: Some of the file's own. }
              answers: { $ref: "#/components/schemas/Answers" }
        encoding: { type: string, description: What the text was read as. }
        encoding_assumed: { type: boolean }
        unread:
          type: array
          description: The sheets, or files in a zip, that were not read with this one.
          items:
            type: object
            properties:
              name: { type: string }
              reason: { type: string }
        notes:
          type: array
          nullable: true
          description: What was taken from the file, in words.
          items:
            type: object
            properties:
              topic: { type: string }
              text: { type: string }
              answers: { $ref: "#/components/schemas/Answers" }
        attributes:
          type: array
          description: The columns that describe an audience's people.
          items:
            type: object
            properties:
              name: { type: string }
              values: { type: array, items: { type: string } }
              kept: { type: boolean }
        says_digital: { type: boolean }
        rows: { type: integer }
        used_rows: { type: integer }
        skipped_rows: { type: integer }
        other_rows: { type: integer, description: "Titles, repeated headers, notes and totals." }
        other:
          type: array
          description: The first hundred.
          items:
            type: object
            properties:
              row: { type: integer }
              reason: { type: string }
        skipped:
          type: array
          nullable: true
          description: The first hundred.
          items:
            type: object
            properties:
              row: { type: integer }
              reason: { type: string }
        warnings: { type: array, nullable: true, items: { $ref: "#/components/schemas/FileWarning" } }

    Zones:
      type: object
      description: A GeoJSON FeatureCollection of polygons and multipolygons.
      properties:
        type: { type: string, enum: [FeatureCollection] }
        features:
          type: array
          items:
            type: object
            properties:
              type: { type: string, enum: [Feature] }
              geometry: { type: object, additionalProperties: true }
              properties:
                type: object
                description: At most one of min_influence, min_share and exclude. Other properties are ignored.
                properties:
                  name: { type: string }
                  min_influence: { type: number, minimum: 0 }
                  min_share: { type: number, minimum: 0, maximum: 1, description: Of the most that the zone's available slots could reach. }
                  exclude: { type: boolean }
                  circle:
                    type: object
                    description: Lets the map edit the zone as a circle. The geometry alone decides what is inside.
                    properties:
                      lat: { type: number }
                      lon: { type: number }
                      radius_m: { type: number }
                  numbers:
                    type: object
                    description: The zone file's own figures, such as a population, by their names there. At most 20.
                    additionalProperties: { type: number }
    SlotRefs:
      type: array
      items:
        type: object
        required: [billboard_id]
        description: Without start, all of the billboard's slots. With start alone, the slot that starts then. With end too, every slot that overlaps those hours.
        properties:
          billboard_id: { type: string }
          start: { $ref: "#/components/schemas/Clock" }
          end: { $ref: "#/components/schemas/Clock" }
    Request:
      type: object
      description: A plan needs dataset_id, and a budget, a target or a buy. Its stored request names every setting that was in force.
      properties:
        dataset_id: { type: string }
        budget: { type: number, minimum: 0, description: "What the client pays: net media, production and fee. Beside a target it is a cap, and none at 0." }
        target: { $ref: "#/components/schemas/Target" }
        buy: { $ref: "#/components/schemas/SlotRefs" }
        package_price: { type: number, minimum: 0, description: "What the vendors ask for the whole buy, with production." }
        min_frequency: { type: integer, minimum: 0, maximum: 20, description: Plan for those who see the plan this often or more. }
        campaign_id: { type: string, description: "The campaign to add a version to. What it has booked is locked in, and what was declined is ruled out. Default: that of the plan which it revises, or a new one." }
        revises: { type: string, description: "A solved plan of the same dataset, from which as few billboards as possible are dropped or added." }
        revise_within: { type: number, minimum: 0, description: "With revises: the share by which the plan may be worse than a fresh one. Default: 0.02." }
        terms: { $ref: "#/components/schemas/Terms" }
        agency_fee: { type: number, minimum: 0, maximum: 1, description: A share of the net media cost. }
        name: { type: string, maxLength: 200 }
        zones: { $ref: "#/components/schemas/Zones" }
        radius_m: { type: number, default: 100 }
        slot_minutes: { type: integer, default: 1440, description: Divides 1440. }
        flight_days: { type: integer, default: 28, minimum: 1, maximum: 3660 }
        reach_basis: { type: string, enum: [flight, sample], default: flight }
        method: { $ref: "#/components/schemas/Method" }
        theta: { type: number, default: 0.7 }
        epsilon: { type: number, default: 0.1 }
        seed: { type: integer, default: 1 }
        time_limit_s: { type: number, description: "Left out, the default method stops once more time would not change the plan, and any method after 10 s." }
        include: { $ref: "#/components/schemas/SlotRefs" }
        exclude: { $ref: "#/components/schemas/SlotRefs" }
        only_in_zones: { type: boolean, default: false }
        hours:
          type: array
          description: When the campaign may be on air. A slot must lie wholly inside.
          items:
            type: object
            required: [start, end]
            properties:
              start: { $ref: "#/components/schemas/Clock" }
              end: { $ref: "#/components/schemas/Clock" }
        weekdays: { type: array, items: { type: string, enum: [mon, tue, wed, thu, fri, sat, sun] } }
        date_from: { $ref: "#/components/schemas/Date" }
        date_to: { $ref: "#/components/schemas/Date" }
        start_date: { $ref: "#/components/schemas/Date" }
        settled: { $ref: "#/components/schemas/Settled" }
        available_on: { type: string, format: date, description: "Set by the server, with no start_date: the day from which billboards had to be free." }
        billing: { type: string, enum: [standard, prorated, whole_periods], default: standard, description: "standard pays for a static billboard all day, every day and for at least one price period, and prorates any other." }
        fixed_costs: { $ref: "#/components/schemas/FixedCosts" }
        impressions_column: { type: string, description: "The header of another impressions column, such as a target group's." }
        objective: { type: string, enum: [impressions, area, billboards], description: "What to plan on when the dataset cannot give people. impressions turns the overlap off." }
        places:
          type: array
          description: Stores and the like. Each bought billboard is given its nearest.
          items: { $ref: "#/components/schemas/Place" }
        only: { type: array, description: Only billboards that match all of these are bought., items: { $ref: "#/components/schemas/Selector" } }
        rules: { type: array, items: { $ref: "#/components/schemas/Rule" } }
        spacing_m: { type: number, minimum: 0, description: "The least distance between two bought billboards, unless both are locked in." }
        counting: { type: string, enum: [slot, pass], description: "Default: pass, where there is an audience." }
        path_gap_s: { type: integer, description: "Joins a person's fixes that are at most this far apart. Needs counting by passes. Default: 300 for points, else 0." }
        view: { type: string, enum: [radius, viewshed], description: "viewshed needs counting by passes, and is then the default for points and trips." }
        segment:
          type: object
          description: From an attribute of the audience to the values that count.
          additionalProperties: { type: array, items: { type: string } }
        lives_in: { type: array, items: { type: string }, description: "Names of the request's zones. Only people whose home is in one of them count." }
        visits_within_m: { type: number, minimum: 0, description: "Only people who stop that near one of the places count." }
        plan_for: { $ref: "#/components/schemas/PlanFor" }
        overlap: { $ref: "#/components/schemas/Overlap" }
    FixedCosts: { type: string, enum: [beside, charged], default: charged, description: Whether the budget pays the fixed cost of a billboard with several slots. }
    PlanFor: { type: string, enum: [sample, population], default: population }
    Target:
      type: object
      description: A reach to get at the least cost. Give one of the two. With min_frequency, it counts those who see the plan that often.
      properties:
        influence: { type: number }
        reach_pct: { type: number, description: From 0 to 100. }
    Terms:
      type: array
      description: At most one entry for each vendor.
      items:
        type: object
        properties:
          vendor: { type: string, description: Empty for the billboards that name none. }
          discount: { type: number, minimum: 0, maximum: 1, description: The share that comes off all of its media cost. }
          from_spend: { type: number, minimum: 0, description: The media cost at rate card from which the discount holds. }
          billing: { type: string, enum: [standard, prorated, whole_periods], description: Overrules the request's. }
    Units:
      type: object
      properties:
        units:
          type: array
          items:
            type: object
            properties:
              text: { type: string, description: The number as it was written. }
              billboard_ids: { type: array, items: { type: string }, description: Several where vendors share the number. }
              doubt: { type: string, description: "Why it may not be meant as a unit of the list, as in “12 units”." }
        not_found: { type: array, items: { type: string } }
    Overlap:
      type: object
      description: Assumptions that turn vendors' impressions into different people, for a dataset with no audience. It is on by default where that has a population.
      properties:
        distance_m: { type: number, default: 400, description: How far apart two faces still share much of their audience. }
        frequency: { type: number, minimum: 1, description: "How often one face's audience sees it in the flight. Default: 3.3 × weeks^0.4." }
        population: { type: number, description: "The market's size. Default: the dataset's population. With neither, the request is refused with market_size_needed." }
    Place:
      type: object
      required: [lat, lon]
      properties:
        name: { type: string }
        lat: { type: number }
        lon: { type: number }
    Selector:
      type: object
      description: One of a column with values, a column with min or max, near or near_places with within_m, and zone.
      properties:
        column: { type: string, description: "One of ours, or a header of the vendor's own." }
        values: { type: array, items: { type: string } }
        min: { type: number }
        max: { type: number }
        near: { type: array, description: "[longitude, latitude] pairs.", items: { type: array, items: { type: number }, minItems: 2, maxItems: 2 } }
        near_places: { type: boolean, description: Near any of the request's places. }
        within_m: { type: number }
        zone: { type: string, description: The name of one of the request's zones. }
        not: { type: boolean }
    Measure: { type: string, enum: [spend, billboards] }
    Rule:
      type: object
      required: [measure]
      properties:
        name: { type: string }
        where: { type: array, items: { $ref: "#/components/schemas/Selector" } }
        each: { type: string, description: A column. The rule then holds apart for each of its values. }
        for_each: { type: string, enum: [zone, place], description: "The rule then holds apart in each zone that is not excluded, or near each place." }
        within_m: { type: number, description: "With for_each place: how near." }
        measure: { $ref: "#/components/schemas/Measure" }
        min: { type: number }
        max: { type: number }
        min_share: { type: number, minimum: 0, maximum: 1, description: Of the budget. }
        max_share: { type: number, minimum: 0, maximum: 1, description: Of the budget. }
        or_none: { type: boolean, description: The minimum holds only where anything is bought. }
    Preview:
      type: object
      properties:
        unit: { $ref: "#/components/schemas/Unit" }
        zones:
          type: array
          items:
            type: object
            properties:
              name: { type: string }
              billboards: { type: integer }
              available: { type: integer, description: Those not ruled out. }
              max_influence: { type: number }
        billboards: { type: integer }
        for_sale: { type: integer, description: "Those that the filters, dates and exclusions leave." }
        left_out: { type: array, items: { type: string }, description: The identifiers of the others. }
        missing: { type: array, items: { type: string }, description: Identifiers that a lock or an exclusion names and the dataset lacks. }

    Plan:
      type: object
      properties:
        id: { type: string }
        name: { type: string }
        dataset_id: { type: string }
        currency: { type: string }
        status: { $ref: "#/components/schemas/Status" }
        error: { $ref: "#/components/schemas/Error" }
        campaign_id: { type: string }
        version: { type: integer, description: "Counts the campaign's plans, from 1." }
        comparison_id: { type: string }
        created_at: { type: string, format: date-time }
        request: { $ref: "#/components/schemas/Request" }
        progress:
          type: object
          nullable: true
          properties:
            phase: { type: string, enum: [waiting, exposure, searching, explaining] }
            fraction: { type: number, description: "Of the exposure built, or of the time limit used." }
            influence: { type: number, nullable: true }
            met: { type: boolean }
            upper_bound: { type: number, nullable: true }
            gap: { type: number, nullable: true }
            improvements: { type: integer, description: "Counts the plans found so far. From 1 on, there is an interim result." }
        result: { $ref: "#/components/schemas/Result" }
        dataset_revision: { type: integer, description: The revision of the dataset that it is solved on. }
        dataset_changed: { type: boolean, description: Whether the dataset has changed since. }
    Result:
      type: object
      nullable: true
      properties:
        method: { $ref: "#/components/schemas/Method" }
        outcome: { $ref: "#/components/schemas/Outcome" }
        influence: { type: number }
        upper_bound: { type: number, nullable: true, description: A proven limit on any plan that meets the budget and the minimums. }
        gap: { type: number, nullable: true, description: "upper_bound ÷ influence − 1, when met." }
        cost: { type: number }
        cost_bound: { type: number, description: "For a target: a proven lower limit on its cost." }
        target: { type: number, description: The request's target as a number. }
        benchmark:
          type: object
          description: For a buy. A field is null where no plan met the rest of the request.
          properties:
            same_cost_influence: { type: number, nullable: true, description: The influence of the best plan for the same money. }
            same_influence_cost: { type: number, nullable: true, description: The least cost of the same influence. }
        changes: { $ref: "#/components/schemas/PlanChanges" }
        discount: { type: number, description: What the media cost is under the rate card. }
        agency_fee: { type: number, description: The part of cost that is the agency's fee. }
        fixed_costs_not_included: { type: number }
        budget_needed: { type: number, nullable: true, description: A budget at which a plan that meets every minimum was found. }
        seconds: { type: number, description: Of the search alone. }
        stop_reason: { type: string, enum: [optimal, converged, time_limit, stopped, completed, theta, exhausted] }
        nodes: { type: integer }
        slot_minutes: { type: integer, description: "The length in use, or 0 for listed slots." }
        basis:
          type: object
          properties:
            unit: { $ref: "#/components/schemas/Unit" }
            windows: { type: integer }
            per_flight: { type: boolean }
            from: { $ref: "#/components/schemas/Date" }
            to: { $ref: "#/components/schemas/Date" }
            days: { type: integer }
            covered_days: { type: integer, description: "Present when the audience covers fewer days than are on air. The figures, and the cost in the CPM, are for so many." }
            sampled_people: { type: integer }
            total_weight: { type: number }
            in_sample: { type: boolean, description: There are neither weights nor a population. }
            of_table: { type: boolean, description: Percentages are of the people in an exposure table. }
            made_up: { type: boolean }
            impressions_column: { type: string, description: "The header that gave the impressions, when there is a choice." }
            no_home_share: { type: number, description: "With zones and an audience that can have homes: the share of it with no known home." }
            expected: { type: boolean, description: The figures are those to expect of the population. }
            overlap: { $ref: "#/components/schemas/Overlap" }
        figures:
          type: object
          properties:
            reach_pct: { type: number, nullable: true, description: From 0 to 100. }
            impressions: { type: number, nullable: true }
            frequency: { type: number, nullable: true }
            reach_3plus: { type: number, nullable: true }
            seen_at_least: { type: array, items: { type: number }, description: "Those who see the plan at least once, twice and so on." }
            effective_reach: { type: number, description: Those who see it min_frequency times or more. }
            grp: { type: number, nullable: true }
            cpm: { type: number, nullable: true }
        holdout_ratio: { type: number, nullable: true }
        holdout_share: { type: number, description: "The share of the billboards that holdout_ratio was measured on, when not all." }
        warnings:
          type: array
          items:
            type: object
            properties:
              code: { type: string }
              message: { type: string }
              remedy: { $ref: "#/components/schemas/Remedy" }
              answers: { type: array, description: "For a question, such as how a vendor bills: the change that each answer makes.", items: { $ref: "#/components/schemas/Remedy" } }
              caveat: { type: string, description: "The part of the message that a client must read too, without the advice." }
        fixes: { type: array, description: "Each, applied alone, leads to met.", items: { $ref: "#/components/schemas/Remedy" } }
        zones:
          type: array
          description: In the order sent.
          items:
            type: object
            properties:
              name: { type: string }
              excluded: { type: boolean }
              min_influence: { type: number }
              influence: { type: number }
              max_influence: { type: number }
              cost: { type: number }
              billboards: { type: integer }
              cause: { $ref: "#/components/schemas/Cause" }
              holdout_ratio: { type: number, nullable: true }
              influence_range: { $ref: "#/components/schemas/Range" }
              residents_reached: { type: number, description: "Those who live in the zone and see any of the plan's billboards, where influence is of the billboards in the zone. Absent under 20 sampled residents." }
              residents_reached_pct: { type: number, description: "Of the zone's known residents, from 0 to 100." }
              too_few_sampled: { type: boolean, description: Too few sampled people pass to say what to expect. }
        slots:
          type: array
          description: Best value first.
          items:
            type: object
            properties:
              billboard_id: { type: string }
              start: { $ref: "#/components/schemas/Clock" }
              end: { $ref: "#/components/schemas/Clock" }
              cost: { type: number }
              influence: { type: number, description: What it adds to the slots before it. }
              locked: { type: boolean }
              fixed_cost: { type: number, description: The part of cost that is the billboard's fixed cost. }
              billed_periods: { type: integer, description: "How many of its price's periods are paid for, where the flight is rounded up to that." }
              discount: { type: number, description: What its media cost is under the rate card. }
              agency_fee: { type: number, description: The part of cost that is the agency's fee. }
        billboards:
          type: array
          items:
            type: object
            properties:
              id: { type: string }
              number: { type: integer, description: "Its number on the buy list and on maps. A revision keeps it, and never gives it to another billboard." }
              name: { type: string }
              lat: { type: number }
              lon: { type: number }
              zones: { type: array, items: { type: integer }, description: Indexes into zones. }
              slots: { type: integer }
              cost: { type: number }
              influence: { type: number }
              fixed_cost_not_included: { type: number }
              vendor: { type: string }
              vendor_unit: { type: string }
              format: { type: string }
              nearest_place:
                type: object
                properties:
                  name: { type: string }
                  distance_m: { type: number }
        typical_spend: { type: number, description: The median cost of a chosen billboard. }
        rules: { type: array, description: In the order sent., items: { $ref: "#/components/schemas/RuleResult" } }
        clash:
          type: object
          description: The parts of the request that could not all be kept.
          properties:
            rules: { type: array, items: { type: integer }, description: Indexes into the request's rules. }
            zones: { type: array, items: { type: integer }, description: Indexes into the request's zones. }
            spacing: { type: boolean }
            budget: { type: boolean }
            message: { type: string }
        closest_pair_m: { type: number, description: "The least distance between two bought billboards, with spacing_m." }
        locks_break_spacing: { type: boolean, description: Two locked billboards stand closer than spacing_m. }
        near_places_m: { type: number, description: How far from a place a billboard is still near it. }
        places:
          type: array
          description: In the order sent. A billboard near two counts for each.
          items:
            type: object
            properties:
              name: { type: string }
              billboards: { type: integer, description: Those bought near it. }
              cost: { type: number }
              nearest:
                type: object
                nullable: true
                description: The nearest billboard bought, at any distance.
                properties:
                  id: { type: string }
                  number: { type: integer }
                  name: { type: string }
                  distance_m: { type: number }
        by_vendor: { type: array, items: { $ref: "#/components/schemas/Spend" } }
        by_format: { type: array, items: { $ref: "#/components/schemas/Spend" } }
        influence_range: { $ref: "#/components/schemas/Range" }
        sample_influence: { type: number, description: "For the population: the plan's influence on the sample as it is." }
    PlanChanges:
      type: object
      description: How a plan differs from the one that it revises. Billboards are in order of number.
      properties:
        dropped: { type: array, items: { type: string } }
        added: { type: array, items: { type: string } }
        rescheduled: { type: array, items: { type: string }, description: "Billboards that stay, with other dayparts." }
        dropped_billboards:
          type: array
          description: As the revised plan had them.
          items:
            type: object
            properties:
              id: { type: string }
              number: { type: integer }
              name: { type: string }
              lat: { type: number }
              lon: { type: number }
              cost: { type: number }
              windows:
                type: array
                items:
                  type: object
                  properties:
                    start: { $ref: "#/components/schemas/Clock" }
                    end: { $ref: "#/components/schemas/Clock" }
        before:
          type: object
          description: The revised plan's figures, as it stated them.
          properties:
            name: { type: string }
            influence: { type: number }
            unit: { $ref: "#/components/schemas/Unit" }
            cost: { type: number }
            currency: { type: string }
        fresh_influence: { type: number, description: What the same request gives without revises. }
        fresh_cost: { type: number }
        fresh_effective_reach: { type: number, description: With a min_frequency. }
        fresh_changes: { type: integer, description: How many billboards the fresh plan would drop or add. }
        retired_numbers:
          type: object
          description: By identifier, the numbers of billboards that an earlier plan of the chain had and this one lacks.
          additionalProperties: { type: integer }
    Cause: { type: string, nullable: true, enum: [no_billboards, audience_too_small, budget, too_few_billboards, rules, buy, null] }
    Range:
      type: array
      description: "[low, high]: an 80% interval for the population or, with overlap, how far the assumptions move the figure."
      items: { type: number }
      minItems: 2
      maxItems: 2
    Spend:
      type: object
      properties:
        name: { type: string }
        cost: { type: number }
        billboards: { type: integer }
        influence: { type: number }
    RuleResult:
      type: object
      properties:
        name: { type: string }
        measure: { $ref: "#/components/schemas/Measure" }
        min: { type: number, nullable: true, description: "The limit in force, also when the request gave a share." }
        max: { type: number, nullable: true }
        value: { type: number, description: "Of the group that is furthest past a limit, or else nearest to one." }
        group: { type: string }
        met: { type: boolean }
        cause: { $ref: "#/components/schemas/Cause" }
        groups:
          type: array
          description: With each or for_each, the tightest twenty.
          items:
            type: object
            properties:
              name: { type: string }
              value: { type: number }
              met: { type: boolean }
    RuleCosts:
      type: object
      properties:
        status: { $ref: "#/components/schemas/Status" }
        error: { $ref: "#/components/schemas/Error" }
        total: { type: integer, description: "The rules to be tried, with the spacing." }
        costs:
          type: array
          items:
            type: object
            properties:
              rule: { type: integer, nullable: true, description: "An index into the request's rules, or null for the spacing." }
              influence: { type: number, description: "Of the best plan found, in a short search, without it." }
              gain: { type: number, description: That less the influence with it. }
              outcome: { $ref: "#/components/schemas/Outcome" }
    Remedy:
      type: object
      description: A change to the request. Only the fields to change are there.
      properties:
        label: { type: string }
        budget: { type: number }
        slot_minutes: { type: integer }
        reach_basis: { type: string }
        method: { $ref: "#/components/schemas/Method" }
        minimums:
          type: array
          items:
            type: object
            properties:
              zone: { type: integer, description: An index into the request's zones. }
              min_influence: { type: number }
        rules: { type: array, description: Replaces all of the request's rules., items: { $ref: "#/components/schemas/Rule" } }
        terms: { $ref: "#/components/schemas/Terms" }
        target: { description: An empty one takes the request's away., allOf: [{ $ref: "#/components/schemas/Target" }] }
        buy: { description: "An empty one takes the request's away, with its package_price.", allOf: [{ $ref: "#/components/schemas/SlotRefs" }] }
        spacing_m: { type: number }
        fixed_costs: { $ref: "#/components/schemas/FixedCosts" }
        plan_for: { $ref: "#/components/schemas/PlanFor" }
    WhatIf:
      type: object
      properties:
        exact: { type: boolean, description: "True for edits, and false for a quick search." }
        unit: { $ref: "#/components/schemas/Unit" }
        influence: { type: number }
        cost: { type: number }
        effective_reach: { type: number, description: With a min_frequency. }
        same_slots: { type: boolean, description: The edits neither drop nor add a slot. }
        met: { type: boolean, description: Every minimum is met. }
        breaks_rule: { type: boolean, description: "The edits break a maximum, a minimum order or the spacing." }
        over_budget: { type: number, description: "How much the cost is above the budget, or 0." }
        summary: { type: string, description: The figures in a sentence. }
    PlanSummary:
      type: object
      properties:
        id: { type: string }
        name: { type: string }
        dataset_id: { type: string }
        dataset_name: { type: string }
        currency: { type: string }
        status: { $ref: "#/components/schemas/Status" }
        comparison_id: { type: string }
        created_at: { type: string, format: date-time }
        method: { $ref: "#/components/schemas/Method" }
        budget: { type: number }
        campaign_id: { type: string }
        version: { type: integer }
        created_by: { type: string }
        revises: { type: string }
        option: { type: string, description: "Its name as an option, or blank." }
        sent_at: { type: string, format: date-time, description: "When it was published, linked to or printed." }
        headline: { $ref: "#/components/schemas/Headline" }
    Headline:
      type: object
      nullable: true
      properties:
        outcome: { $ref: "#/components/schemas/Outcome" }
        influence: { type: number }
        unit: { $ref: "#/components/schemas/Unit" }
        cost: { type: number }
        in_sample: { type: boolean }
        stopped: { type: boolean, description: The search was cut short by hand. }
        minimums: { type: integer }
        minimums_met: { type: integer }
        influence_range: { $ref: "#/components/schemas/Range" }
        estimated: { type: boolean, description: People are estimated from impressions. }
        impressions_column: { type: string }
        billboards: { type: integer }
        slots: { type: integer }
        seconds: { type: number }
    Comparison:
      type: object
      properties:
        id: { type: string }
        status: { $ref: "#/components/schemas/Status" }
        plans: { type: array, items: { $ref: "#/components/schemas/PlanSummary" } }
    Curve:
      type: object
      properties:
        status: { $ref: "#/components/schemas/Status" }
        error: { $ref: "#/components/schemas/Error" }
        budgets: { type: array, items: { type: number }, description: "From a fifth of the plan's budget to twice it." }
        points:
          type: array
          items:
            type: object
            properties:
              budget: { type: number }
              cost: { type: number }
              influence: { type: number }
              upper_bound: { type: number, nullable: true }
              outcome: { $ref: "#/components/schemas/Outcome" }
        minimums_met_from: { type: number, nullable: true, description: The least budget found that meets every minimum. }
    Draft:
      type: object
      properties:
        id: { type: string, readOnly: true }
        revision: { type: integer }
        dataset_id: { type: string }
        plan_id: { type: string, description: The plan last solved from it. }
        request: { type: object, nullable: true, additionalProperties: true, description: "As a plan's request, but it may be incomplete." }
        updated_at: { type: string, format: date-time, readOnly: true }
        outline:
          type: object
          readOnly: true
          description: Only in a list, which leaves the request out.
          properties:
            name: { type: string, description: "The request's, or else that of the plan last solved from it." }
            budget: { type: number }
            currency: { type: string }
            zones: { type: integer }
            locks: { type: integer }
    Proposal:
      type: object
      properties:
        advertiser: { type: string, maxLength: 100 }
        campaign: { type: string, maxLength: 100 }
        agency: { type: string, maxLength: 100 }
        notes: { type: string, maxLength: 1500, description: "For the client, in at most 20 lines. No order shows them" }
        logo: { type: string, description: "A base64 data URL of a PNG or JPEG of at most 512 KB and 2,000 pixels a side. Only its pixels are kept" }
    Order:
      type: object
      allOf: [{ $ref: "#/components/schemas/OrderReference" }]
      properties:
        billboards: { type: integer }
        bookings: { type: integer }
        rate_card: { type: number }
        discount: { type: number }
        media_cost: { type: number, description: "Net: rate_card less discount" }
        production_cost: { type: number, description: "Every fixed cost, also those that stand beside the plan's cost" }
        total: { type: number }
    CampaignRevision: { type: integer, description: "If it is given and is not the campaign's latest, the answer is 409 campaign_changed." }
    CampaignSummary:
      type: object
      properties:
        id: { type: string }
        workspace_id: { type: string }
        name: { type: string }
        advertiser: { type: string }
        revision: { type: integer, description: "Rises with every change but those to the draft, and new versions." }
        dataset_id: { type: string }
        dataset_name: { type: string }
        stage: { type: string, enum: [planning, sent, approved, booked] }
        updated_at: { type: string, format: date-time }
        current:
          type: object
          nullable: true
          description: The approved version, or else the latest that is solved.
          properties:
            plan_id: { type: string }
            version: { type: integer }
            currency: { type: string }
            headline: { $ref: "#/components/schemas/Headline" }
        tally:
          type: object
          nullable: true
          description: The approved version's billboards, by status.
          properties:
            requested: { type: integer }
            on_hold: { type: integer }
            booked: { type: integer }
            declined: { type: integer }
            first_hold_ends: { type: string, format: date, nullable: true }
    Campaign:
      allOf:
        - $ref: "#/components/schemas/CampaignSummary"
        - type: object
          properties:
            versions: { type: array, description: Newest first., items: { $ref: "#/components/schemas/PlanSummary" } }
            links: { type: array, items: { $ref: "#/components/schemas/Link" } }
            approval: { $ref: "#/components/schemas/Approval" }
            next:
              type: object
              description: How the page would solve the draft now.
              properties:
                revises: { type: string, description: "The version to keep close to, or blank." }
                agreed: { type: string, description: "The version that was last sent or approved, or blank." }
    Option:
      type: object
      properties:
        plan_id: { type: string }
        name: { type: string, maxLength: 40 }
        plan_name: { type: string, description: "On a link, what the plan was called when it was published." }
    BookingStatus: { type: string, enum: [requested, on_hold, booked, declined] }
    Approval:
      type: object
      nullable: true
      properties:
        plan_id: { type: string }
        dataset_id: { type: string }
        currency: { type: string }
        approved_at: { type: string, format: date-time }
        approved_by: { type: string }
        priced_at: { type: string, format: date-time, description: When the version was solved. }
        placements:
          type: array
          items:
            allOf:
              - $ref: "#/components/schemas/OrderedBillboard"
              - type: object
                properties:
                  status: { $ref: "#/components/schemas/BookingStatus" }
                  hold_until: { type: string, format: date, nullable: true }
                  changed_at: { type: string, format: date-time }
                  changed_by: { type: string }
                  agreed: { $ref: "#/components/schemas/AgreedPrice" }
                  replaced: { type: boolean, description: "Declined, and no longer in the approved version. It stays ruled out." }
        orders: { type: array, items: { $ref: "#/components/schemas/OrderReference" } }
    AgreedPrice:
      type: object
      description: What a billboard was ordered at.
      properties:
        rates:
          type: array
          items: { type: object, properties: { start: { type: string }, end: { type: string }, price: { type: number }, period: { type: string } } }
        fixed_cost: { type: number }
        package_share: { type: number, description: "Its net media cost, where it was part of a package." }
    Settled:
      type: object
      description: "Set by the server, from the statuses in the plan's campaign."
      properties:
        declined: { type: array, items: { type: string } }
        kept:
          type: array
          items:
            type: object
            properties:
              billboard_id: { type: string }
              hours: { type: array, items: { type: object, properties: { start: { type: string }, end: { type: string } } } }
              booked: { type: boolean }
              agreed: { $ref: "#/components/schemas/AgreedPrice" }
    OrderedBillboard:
      type: object
      properties:
        billboard_id: { type: string }
        number: { type: integer }
        vendor: { type: string }
        vendor_unit: { type: string }
        name: { type: string }
        total: { type: number, description: Net media and production. }
        on_air:
          type: object
          properties:
            start_date: { type: string, format: date, nullable: true }
            flight_days: { type: integer }
            weekdays: { type: array, items: { type: string } }
            hours: { type: array, items: { type: object, properties: { start: { type: string }, end: { type: string } } } }
    OrderReference:
      type: object
      description: Only the approved version's orders have more than the vendor.
      properties:
        vendor: { type: string }
        number: { type: string }
        revision: { type: integer }
        issued_at: { type: string, format: date-time }
        changes:
          type: array
          description: Those of every revision, the latest first.
          items:
            allOf:
              - $ref: "#/components/schemas/OrderedBillboard"
              - type: object
                properties:
                  revision: { type: integer }
                  kind: { type: string, enum: [added, changed, cancelled] }
                  difference: { type: number, description: What it adds to the order's total. }
    Link:
      type: object
      properties:
        token: { type: string }
        campaign_id: { type: string }
        plan_id: { type: string, description: Blank for a campaign's lasting link. }
        shows: { type: array, items: { $ref: "#/components/schemas/Option" } }
        published_at: { type: string, format: date-time }
        published_by: { type: string }
        expires_at: { type: string, format: date-time, description: Absent when it works until it is revoked. }
        campaign_name: { type: string, description: Only in a workspace's list. }
        hide_prices: { type: boolean }
        show_notes: { type: boolean }
        created_at: { type: string, format: date-time }
