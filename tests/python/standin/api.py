"""The REST calls that we make, answered as Adobe's OpenAPI files describe them."""

import io
import json
import re
from urllib.parse import parse_qsl, unquote

import pyarrow.parquet as pq

from . import data

ROUTES = []
# Links in replies lead here, where nothing listens, so following one fails a test.
ELSEWHERE = "http://127.0.0.1:9"


class Refusal(Exception):
    def __init__(self, status, detail, error_code=None):
        self.status = status
        service = {"type": "about:blank", "status": status, "title": "Refused", "detail": detail}
        self.body = {"error_code": error_code, "message": detail} if error_code else service


def route(method, pattern):
    def register(function):
        ROUTES.append((method, re.compile(pattern), function))
        return function

    return register


class Api:
    def __init__(self, query_port):
        self.sandboxes = data.sandboxes()
        self.batches = data.batches()
        self.tokens = []
        self.valid_tokens = set()
        self.token_lifetime = 86399
        self.query_host, self.query_port = "127.0.0.1", query_port
        self.batch_ending = {"status": "success"}

    def answer(self, request):
        """Returns a status and a body."""
        for method, pattern, function in ROUTES:
            if method == request.method and (match := pattern.fullmatch(request.path)):
                self._check_gateway(request)
                reply = function(self, request, *map(unquote, match.groups()))
                return reply if isinstance(reply, tuple) else (200, reply)
        raise Refusal(404, "No such route")

    def _check_gateway(self, request):
        if request.path.startswith("/ims/"):
            return
        token = request.headers.get("Authorization", "").removeprefix("Bearer ")
        if token not in self.valid_tokens:
            raise Refusal(401, f"Oauth token {token} is not valid", "401013")
        if request.headers.get("x-api-key") != data.CLIENT_ID:
            raise Refusal(403, "Api Key is invalid", "403003")
        if request.headers.get("x-gw-ims-org-id") != data.ORG_ID:
            raise Refusal(403, "User region is missing", "403027")
        if request.path != "/sandbox-management/" and request.sandbox not in self.sandboxes:
            raise Refusal(400, "The request could not be served")

    @route("POST", "/ims/token/v3")
    def token(self, request):
        form = dict(parse_qsl(request.body.decode()))
        given = form["grant_type"], form["client_id"], form["client_secret"]
        if given != ("client_credentials", data.CLIENT_ID, data.CLIENT_SECRET):
            return 400, {"error": f"invalid_client {form['client_secret']}"}
        token = f"hush-token-{len(self.tokens)}"
        self.tokens.append(token)
        self.valid_tokens.add(token)
        return {"access_token": token, "token_type": "bearer", "expires_in": self.token_lifetime}

    @route("GET", "/sandbox-management/")
    def list_sandboxes(self, request):
        entries = [
            {"name": "prod", "title": "Production", "state": "active", "type": "production"},
            {"name": "dev", "title": "Development", "state": "active", "type": "development"},
            {"name": "old", "title": "Old", "state": "deleted", "type": "development"},
        ]
        return {"sandboxes": entries, "_page": {"limit": 100, "count": len(entries)}}

    @route("GET", "/catalog/dataSets")
    def list_datasets(self, request):
        pattern = request.query.get("property", "name~.*").removeprefix("name~")
        entries = sorted(self.sandboxes[request.sandbox].items(), key=lambda e: str(e[1]["name"]))
        return dict(_page(request, [e for e in entries if re.search(pattern, str(e[1]["name"]))]))

    @route("GET", "/catalog/dataSets/([^/]+)")
    def dataset(self, request, dataset_id):
        return {dataset_id: _lookup(self.sandboxes[request.sandbox], dataset_id)}

    @route("GET", "/catalog/batches")
    def list_batches(self, request):
        ids = [key for key, b in self.batches.items() if b.dataset == request.query["dataSet"]]
        return {key: self._describe(key) for key in _page(request, ids)}

    @route("GET", "/catalog/batches/([^/]+)")
    def batch(self, request, batch_id):
        reply = {batch_id: self._describe(batch_id)}
        if (batch := self.batches[batch_id]).status == "processing":
            batch.status, batch.extra = self.batch_ending["status"], self.batch_ending
        return reply

    def _describe(self, batch_id):
        batch = _lookup(self.batches, batch_id)
        related = [{"type": "dataSet", "id": batch.dataset}]
        return {**batch.extra, "status": batch.status, "relatedObjects": related}

    @route("GET", "/schemaregistry/tenant/schemas")
    def list_schemas(self, request):
        if "version" in request.headers["Accept"]:
            raise Refusal(400, "A list takes no version")
        found = [s for s in data.SCHEMAS.values() if s["title"] > request.query.get("start", "")]
        for condition in filter(None, request.query.get("property", "").split(",")):
            key, operator, value = re.split("(==|~)", condition, maxsplit=1)
            found = [
                s
                for s in found
                if (re.search(value, s[key]) if operator == "~" else value in s[key])
            ]
        page = found[: int(request.query["limit"])]
        following = {"next": page[-1]["title"]} if len(found) > len(page) else {}
        return {
            "results": [{k: s[k] for k in ("$id", "meta:altId", "version", "title")} for s in page],
            "_page": {"orderby": request.query["orderby"], "count": len(page), **following},
        }

    @route("GET", "/schemaregistry/tenant/schemas/([^/]+)")
    def schema(self, request, schema_id):
        if request.headers["Accept"] != "application/vnd.adobe.xed-full+json; version=1":
            raise Refusal(406, "Only the resolved form is served here")
        by_id = {s[key]: s for s in data.SCHEMAS.values() for key in ("$id", "meta:altId")}
        return _lookup(by_id, schema_id)

    @route("GET", "/query/connection_parameters")
    def connection_parameters(self, request):
        if self.query_port is None:
            raise Refusal(400, "The stand-in was started without PostgreSQL")
        return {
            "host": self.query_host,
            "port": self.query_port,
            "dbName": f"{request.sandbox}:all",
            "username": data.ORG_ID,
            "token": data.QUERY_TOKEN,
            "version": 1,
        }

    @route("GET", "/export/datasets/([^/]+)/preview")
    def preview(self, request, dataset_id):
        self.dataset(request, dataset_id)
        rows = {data.ORDERS: data.ORDER_ROWS, data.EVENTS: data.EVENT_ROWS}.get(dataset_id)
        records = rows.to_pylist(maps_as_pydicts="strict") if rows else []
        return {"data": json.loads(json.dumps(records, default=str))}

    @route("GET", "/export/batches/([^/]+)/files")
    def batch_files(self, request, batch_id):
        ids = [f"{batch_id}:{name}" for name in _lookup(self.batches, batch_id).files]
        return _listing(request, [{"dataSetFileId": key, "isValid": True} for key in ids])

    @route("GET", "/export/files/([^/]+)")
    def file(self, request, file_id):
        batch_id, _, name = file_id.partition(":")
        content = self.batches[batch_id].files[name]
        if "path" not in request.query:
            return _listing(request, [{"name": name, "length": str(len(content))}])
        first, last = map(int, request.headers["Range"].removeprefix("bytes=").split("-"))
        return 206, content[first : last + 1]

    @route("POST", "/import/batches")
    def create_batch(self, request):
        body = json.loads(request.body)
        self.dataset(request, body["datasetId"])
        batch_id = f"batch-{len(self.batches)}"
        self.batches[batch_id] = data.Batch(body["datasetId"], "loading")
        return 201, {"id": batch_id, "status": "loading", "inputFormat": body["inputFormat"]}

    @route("PUT", "/import/batches/([^/]+)/datasets/[^/]+/files/(.+)")
    def upload(self, request, batch_id, name):
        self.batches[batch_id].files[name] = request.body
        return b""

    @route("POST", "/import/batches/([^/]+)/datasets/[^/]+/files/(.+)")
    def large_file(self, request, batch_id, name):
        if "Content-Type" not in request.headers:
            raise Refusal(400, "Content-Type is required")
        if request.query["action"] == "INITIALIZE":
            self.batches[batch_id].files[name] = b""
        return b""

    @route("PATCH", "/import/batches/([^/]+)/datasets/[^/]+/files/(.+)")
    def upload_chunk(self, request, batch_id, name):
        files = self.batches[batch_id].files
        expected = f"bytes {len(files[name])}-{len(files[name]) + len(request.body) - 1}/"
        if not request.headers["Content-Range"].startswith(expected):
            raise Refusal(400, "The range does not follow the last")
        files[name] += request.body
        return b""

    @route("POST", "/import/batches/([^/]+)")
    def finish_batch(self, request, batch_id):
        batch = self.batches[batch_id]
        if batch.status not in ("loading", "processing"):
            raise Refusal(400, "The batch is final")
        batch.status = {"COMPLETE": "processing", "ABORT": "aborted"}[request.query["action"]]
        return b""

    def written(self):
        """The status and rows of each batch that was made through the API."""
        return [
            (batch.status, _rows(batch) if batch.status == "success" else None)
            for key, batch in self.batches.items()
            if key.startswith("batch-")
        ]


def _rows(batch):
    return [row for f in batch.files.values() for row in pq.read_table(io.BytesIO(f)).to_pylist()]


def _lookup(entries, key):
    if key not in entries:
        raise Refusal(404, f"{key} was not found")
    return entries[key]


def _page(request, entries):
    start, limit = int(request.query.get("start", 0)), int(request.query.get("limit", 20))
    if not 1 <= limit <= 100:
        raise Refusal(400, "limit must be from 1 to 100")
    return entries[start : start + limit]


def _listing(request, entries):
    page = [{**e, "_links": {"self": {"href": ELSEWHERE}}} for e in _page(request, entries)]
    more = int(request.query.get("start", 0)) + len(page) < len(entries)
    links = {"next": {"href": ELSEWHERE}} if more else {}
    return {"data": page, "_page": {"limit": 100, "count": len(page)}, "_links": links}
