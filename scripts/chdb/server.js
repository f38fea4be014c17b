// A current ClickHouse engine, from the npm package chdb, behind as much of the server's HTTP interface as the tests use.
// Usage: node server.js PORT FOLDER
const http = require("node:http");
const { Session } = require("chdb");

const [port, folder] = process.argv.slice(2);

// chdb has no users, so a user's profile is set on the session. readonly goes last, since nothing can be set after it.
const profiles = {
  default: {},
  auditor: { readonly: 1 },
  capped: { max_rows_to_read: 10000, read_overflow_mode: "break" },
  capped_auditor: { max_rows_to_read: 10000, read_overflow_mode: "break", readonly: 1 },
  few_groups: { max_rows_to_group_by: 2, group_by_overflow_mode: "any" },
  few_results: { max_result_rows: 2, result_overflow_mode: "break" },
  cached: { use_query_cache: 1 },
  old_analyzer: { enable_analyzer: 0 },
  paged: { limit: 2, offset: 1 },
  paged_auditor: { limit: 2, readonly: 1 },
};

const notSettings = ["wait_end_of_query", "buffer_size", "default_format", "query_id", "database"];

// The engine ends with its last session.
const keeper = new Session(folder);

function profileOf(request) {
  const login = Buffer.from((request.headers.authorization ?? "").slice("Basic ".length), "base64").toString();
  const [user, password] = login.split(":");
  if (!Object.hasOwn(profiles, user) || password) throw new Error("Code: 516. Authentication failed.");
  return profiles[user];
}

// A session cannot name its query, so the id goes into a comment, and KILL looks for it there.
function tagged(query, id) {
  const kill = /^KILL QUERY WHERE query_id = '([\w-]+)'/;
  return kill.test(query) ? query.replace(kill, "KILL QUERY WHERE query LIKE '/* $1 */%'") : `/* ${id} */ ${query}`;
}

async function answer(request) {
  const chunks = [];
  for await (const chunk of request) chunks.push(chunk);

  const parameters = new URL(request.url, "http://127.0.0.1").searchParams;
  const ownSettings = [...parameters].filter(([name]) => !notSettings.includes(name));
  const session = new Session(folder);
  try {
    for (const [name, value] of [...Object.entries(profileOf(request)), ...ownSettings]) {
      session.query(`SET ${name} = '${value}'`);
    }

    const query = tagged(Buffer.concat(chunks).toString(), parameters.get("query_id"));
    return (await session.queryAsync(query, { format: parameters.get("default_format") ?? "TSV" })).bytes();
  } finally {
    session.close();
  }
}

http
  .createServer({ keepAliveTimeout: 600_000 }, (request, response) =>
    answer(request).then(
      (body) => response.end(body),
      (error) => response.writeHead(500).end(error.message),
    ),
  )
  .on("close", () => keeper.close())
  .listen(Number(port), "127.0.0.1");
