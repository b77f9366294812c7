# Redmine itself, behind three aids for tests: a route that loads a history, and headers that set the clock and the text formatting.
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
    @turn.synchronize { moment ? travel_to(Time.iso8601(moment)) { answer(env) } : answer(env) }
  end

  private

  def answer(env)
    return @app.call(env) unless env["PATH_INFO"] == "/rehearsal/projects" && env["REQUEST_METHOD"] == "POST"

    made = Rails.application.executor.wrap { RedmineProject.new(JSON.parse(env["rack.input"].read)).create }
    [201, { "Content-Type" => "application/json" }, [made.to_json]]
  end
end

Setting.singleton_class.prepend(Module.new do
  def text_formatting
    Thread.current[:formatting] || super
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
