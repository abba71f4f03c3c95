#!/usr/bin/env bash
# Runs a study on YARN, driver included. HADOOP_CONF_DIR names the cluster.
# Containers would inherit Hadoop's own Java, which is often too old. They get NODE_JAVA_HOME, or else this host's
# JAVA_HOME, which must hold Java 17 or newer on every node.
#   yarn.sh STUDY --input hdfs:///eeg/raw --output hdfs:///eeg/results
set -euo pipefail

node_java=${NODE_JAVA_HOME:-${JAVA_HOME:-}}
java=()
[[ -z $node_java ]] || java=(--conf "spark.yarn.appMasterEnv.JAVA_HOME=$node_java" --conf "spark.executorEnv.JAVA_HOME=$node_java")
exec "$(dirname "$0")/../rolandic" run "$@" -- \
  --master yarn --deploy-mode cluster --queue "${QUEUE:-default}" ${java[@]+"${java[@]}"} \
  --num-executors "${EXECUTORS:-10}" --executor-cores "${EXECUTOR_CORES:-4}" \
  --executor-memory "${EXECUTOR_MEMORY:-8g}" --driver-memory "${DRIVER_MEMORY:-4g}"
