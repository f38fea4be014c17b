-- Posts $BODY, and checks that each response is one of the lines of $ALLOWED.
wrk.method, wrk.body, wrk.headers["Content-Type"] = "POST", os.getenv("BODY"), "application/json"

local allowed, threads = {}, {}
for line in os.getenv("ALLOWED"):gmatch("[^\n]+") do allowed[line] = "unseen" end
wrong, distinct = 0, 0

function setup(thread) table.insert(threads, thread) end

function response(status, _, body)
  if status ~= 200 or not allowed[body] then
    wrong = wrong + 1
  elseif allowed[body] == "unseen" then
    allowed[body], distinct = "seen", distinct + 1
  end
end

function done(summary, latency)
  local errors = summary.errors
  local failed = threads[1]:get("wrong") + errors.connect + errors.read + errors.write + errors.timeout
  print(("result: %d requests, %d failed or wrong, %d distinct answers, %.0f requests/s, p99 %.2f ms"):format(
    summary.requests, failed, threads[1]:get("distinct"), summary.requests / summary.duration * 1e6, latency:percentile(99) / 1000))
  if failed > 0 or summary.requests == 0 then os.exit(1) end
end
