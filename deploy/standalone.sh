#!/usr/bin/env bash
# One daemon of a standalone Spark cluster, in the foreground. It needs only SPARK_HOME, which may be PyPI's pyspark.
#   standalone.sh master --host HOST [--port 7077]
#   standalone.sh worker [--cores N] [--memory 32g] [--work-dir DIR] spark://HOST:7077
# Whoever reaches these ports can run code, so keep them on a private network.
set -euo pipefail

case ${1:-} in
  master) class=org.apache.spark.deploy.master.Master ;;
  worker) class=org.apache.spark.deploy.worker.Worker ;;
  *)
    echo "Usage: standalone.sh master|worker [OPTIONS]" >&2
    exit 2
    ;;
esac
shift
export SPARK_MASTER_OPTS="-Dspark.master.rest.enabled=false ${SPARK_MASTER_OPTS:-}"
exec "${SPARK_HOME:?Set it to an installation of Spark 3.5 or newer.}/bin/spark-class" "$class" "$@"
