#!/usr/bin/env bash
# Runs a study on Kubernetes, in the image that the Dockerfile builds. The secret "rolandic-s3" holds the keys "id" and
# "secret". This host needs the same keys to stage. Give the driver its account and rights once, beforehand:
#   kubectl apply --namespace NAMESPACE --filename kubernetes-rbac.yaml
#   API=https://HOST:6443 IMAGE=NAME kubernetes.sh STUDY --input s3a://eeg/raw --output s3a://eeg/results
set -euo pipefail

keys=()
for role in driver executor; do
  keys+=(--conf "spark.kubernetes.$role.secretKeyRef.AWS_ACCESS_KEY_ID=rolandic-s3:id")
  keys+=(--conf "spark.kubernetes.$role.secretKeyRef.AWS_SECRET_ACCESS_KEY=rolandic-s3:secret")
done
exec "$(dirname "$0")/../rolandic" run "$@" -- \
  --master "k8s://${API:?}" --deploy-mode cluster "${keys[@]}" \
  --conf "spark.kubernetes.container.image=${IMAGE:?}" \
  --conf "spark.kubernetes.namespace=${NAMESPACE:-default}" \
  --conf spark.kubernetes.authenticate.driver.serviceAccountName=spark \
  --num-executors "${EXECUTORS:-10}" --executor-cores 4 --executor-memory 8g --driver-memory 4g
