-- Quartz keeps the name of a job's class. Only PostgreSQL has its tables, so on SQLite the line becomes a comment.
${onlyIfShared} UPDATE qrtz_job_details SET job_class_name = 'dev.bugcast.serve.ProjectJob';
