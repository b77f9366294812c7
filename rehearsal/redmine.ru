# Redmine itself, behind aids for tests: routes that load a history and rename a priority, and headers that set the clock, the text
# formatting, and whose priorities and statuses are listed.
require "/usr/share/redmine/config/environment"
require "active_support/testing/time_helpers"
require File.expand_path("redmine_project", __dir__)

class Rehearsal
  include ActiveSupport::Testing::TimeHelpers

  def initialize(app)
    @app = app
    @turn = Mutex.new
  end

  # One request at a time, since each may set the clock.
  def call(env)
    moment = env["HTTP_X_REHEARSAL_TIME"]
    Thread.current[:formatting] = env["HTTP_X_REHEARSAL_FORMATTING"]
    Thread.current[:project] = env["HTTP_X_REHEARSAL_PROJECT"]
    @turn.synchronize { moment ? travel_to(Time.iso8601(moment)) { answer(env) } : answer(env) }
  end

  private

  def answer(env)
    return @app.call(env) unless env["PATH_INFO"].start_with?("/rehearsal/") && env["REQUEST_METHOD"] == "POST"

    given = JSON.parse(env["rack.input"].read)
    made = Rails.application.executor.wrap do
      env["PATH_INFO"].end_with?("/priorities") ? IssuePriority.find(given["id"]).update_columns(name: given["name"]) : RedmineProject.new(given).create
    end
    [201, { "Content-Type" => "application/json" }, [made.to_json]]
  end
end

Setting.singleton_class.prepend(Module.new do
  def text_formatting
    Thread.current[:formatting] || super
  end
end)

# Priorities and statuses are the whole site's, and tests share one site. So a project sees only the site's first ones, and its own.
OWN = RedmineProject::OWN
OWN[:trackers] = Tracker.ids
OWN[:priorities] = IssuePriority.ids
OWN[:statuses] = IssueStatus.ids
IssuePriority.singleton_class.prepend(Module.new do
  def shared
    super.where(id: OWN.fetch([Thread.current[:project], :priorities], OWN[:priorities]))
  end
end)
IssueStatus.singleton_class.prepend(Module.new do
  def sorted
    super.where(id: OWN[:statuses] + OWN.fetch([Thread.current[:project], :statuses], []))
  end
end)

Rails.logger.level = :fatal
Attachment.storage_path = File.join(ENV.fetch("REHEARSAL_FOLDER"), "files")
ActiveRecord::Base.connection.execute("PRAGMA journal_mode = WAL")
Setting.rest_api_enabled = "1"
Setting.notified_events = []
User.find_by_login("admin").update_columns(must_change_passwd: false)

shop = RedmineProject.new(RedmineProject.simulated("shop", Date.today)).create
puts "Redmine is at #{ENV.fetch('REHEARSAL_URL')} with the simulated project shop. Log in as admin, with the password admin."
puts "  export REDMINE_KEY=#{shop[:key]}"
puts "  bugcast init --tracker redmine --url #{ENV.fetch('REHEARSAL_URL')} --project shop"
$stdout.flush

run Rehearsal.new(Rails.application)
