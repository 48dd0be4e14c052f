repo:
  namespace: vane
  api: v2.0
