# A Flink session cluster and a stream on it: kubectl apply -f deploy/kubernetes.yaml
# First set the image `wirecoder` (built from deploy/Dockerfile) and --kafka, and make the secret:
#   kubectl create secret generic wirecoder-kafka --from-file=kafka.properties
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: wirecoder
spec:
  # The tables, the dictionaries, Flink's checkpoints and the job's files.
  accessModes: [ReadWriteMany]
  resources:
    requests:
      storage: 50Gi
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: wirecoder-flink
data:
  NO_GCE_CHECK: "true"
  FLINK_PROPERTIES: |
    jobmanager.rpc.address: wirecoder-jobmanager
    blob.server.port: 6124
    taskmanager.numberOfTaskSlots: 1
    taskmanager.memory.process.size: 2g
    execution.checkpointing.dir: file:///shared/checkpoints
---
# Flink and the job server run any job that they are sent, so only these pods may reach them.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: wirecoder
spec:
  podSelector:
    matchLabels: {app: wirecoder}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app: wirecoder}
---
apiVersion: v1
kind: Service
metadata:
  name: wirecoder-jobmanager
spec:
  selector: {app: wirecoder, component: jobmanager}
  ports:
    - {name: rpc, port: 6123}
    - {name: blob, port: 6124}
    - {name: rest, port: 8081}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: wirecoder-jobmanager
spec:
  strategy: {type: Recreate}
  selector:
    matchLabels: {app: wirecoder, component: jobmanager}
  template:
    metadata:
      labels: {app: wirecoder, component: jobmanager}
    spec:
      securityContext: {fsGroup: 9999}
      containers:
        - name: jobmanager
          image: flink:1.20.3-java17
          args: [jobmanager]
          envFrom:
            - configMapRef: {name: wirecoder-flink}
          readinessProbe:
            tcpSocket: {port: 6123}
          resources:
            requests: {cpu: 500m, memory: 1600Mi}
          volumeMounts:
            - {name: shared, mountPath: /shared}
      volumes:
        - name: shared
          persistentVolumeClaim: {claimName: wirecoder}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: wirecoder-taskmanager
spec:
  # One slot each, since a Python worker uses one core. Keep this equal to --parallelism.
  replicas: 2
  selector:
    matchLabels: {app: wirecoder, component: taskmanager}
  template:
    metadata:
      labels: {app: wirecoder, component: taskmanager}
    spec:
      securityContext: {fsGroup: 9999}
      containers:
        - name: taskmanager
          image: flink:1.20.3-java17
          args: [taskmanager]
          envFrom:
            - configMapRef: {name: wirecoder-flink}
          resources:
            requests: {cpu: 500m, memory: 2Gi}
          volumeMounts:
            - {name: shared, mountPath: /shared}
        - name: workers
          image: wirecoder
          args: [--worker_pool]
          resources:
            requests: {cpu: "1", memory: 1Gi}
          volumeMounts:
            - {name: shared, mountPath: /shared}
            - {name: kafka, mountPath: /etc/wirecoder, readOnly: true}
      volumes:
        - name: shared
          persistentVolumeClaim: {claimName: wirecoder}
        - name: kafka
          secret: {secretName: wirecoder-kafka}
---
# Submits the job, and cancels it when the pod is stopped.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: wirecoder-stream
spec:
  strategy: {type: Recreate}
  selector:
    matchLabels: {app: wirecoder, component: stream}
  template:
    metadata:
      labels: {app: wirecoder, component: stream}
    spec:
      terminationGracePeriodSeconds: 90
      containers:
        - name: jobserver
          image: apache/beam_flink1.20_job_server:2.78.0
          args: [--flink-master=wirecoder-jobmanager:8081, --artifacts-dir=/shared/artifacts]
          envFrom:
            - configMapRef: {name: wirecoder-flink}
          volumeMounts:
            - {name: shared, mountPath: /shared}
        - name: stream
          image: wirecoder
          command: [wirecoder]
          args:
            - stream
            - --kafka=kafka:9092
            - --kafka-config=/etc/wirecoder/kafka.properties
            - --topic=stories
            - --out=/shared/out
            - --runner=PortableRunner
            - --job_endpoint=localhost:8099
            - --flink_master=wirecoder-jobmanager:8081
            - --parallelism=2
            - --environment_type=EXTERNAL
            - --environment_config=localhost:50000
          volumeMounts:
            - {name: shared, mountPath: /shared}
            - {name: kafka, mountPath: /etc/wirecoder, readOnly: true}
      volumes:
        - name: shared
          persistentVolumeClaim: {claimName: wirecoder}
        - name: kafka
          secret: {secretName: wirecoder-kafka}
