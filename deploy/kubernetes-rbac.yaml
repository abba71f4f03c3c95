# The account of the driver that kubernetes.sh starts, with rights in one namespace.
# The driver creates and watches the executors' pods, and gives them their settings in a config map.
# When it stops, it deletes all four kinds by label, which takes deletecollection.
apiVersion: v1
kind: ServiceAccount
metadata:
  name: spark
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: rolandic-driver
rules:
  - apiGroups: [""]
    resources: [pods, services, configmaps, persistentvolumeclaims]
    verbs: [get, list, watch, create, update, patch, delete, deletecollection]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: rolandic-driver
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: rolandic-driver
subjects:
  - kind: ServiceAccount
    name: spark
