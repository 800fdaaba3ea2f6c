#!/usr/bin/env bash
# Deploys the infrastructure, then the code, then the event subscription, which needs a key that the running code makes.
set -euo pipefail

if [ $# -lt 2 ]; then
  echo "Usage: infra/deploy.sh RESOURCE_GROUP LOCATION [PARAMETER=VALUE ...]   (the parameters are those of main.bicep)" >&2
  exit 2
fi
for tool in az dotnet zip; do
  command -v "$tool" >/dev/null || { echo "Install '$tool' first." >&2; exit 2; }
done

group=$1
location=$2
shift 2
infra=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# New role assignments and a first start take minutes to take effect.
patiently() {
  for _ in $(seq 20); do
    "$@" && return
    echo "Not ready yet; trying again in 30 s." >&2
    sleep 30
  done
  return 1
}

output() {
  az deployment group show --resource-group "$group" --name ipdsp --query "properties.outputs.$1.value" --output tsv
}

# Build first, so that a fault in the code stops the script before it has changed anything.
dotnet publish "$infra/../src/Ipdsp.Functions" --configuration Release --runtime linux-x64 \
  --no-self-contained --output "$work/app"
(cd "$work/app" && zip -qr ../app.zip .)

echo "1/3 Infrastructure" >&2
operator=$(az ad signed-in-user show --query id --output tsv 2>/dev/null || true)
az group create --name "$group" --location "$location" --output none
az deployment group create --resource-group "$group" --name ipdsp --template-file "$infra/main.bicep" --output none \
  --parameters operatorId="$operator" "$@"
app=$(output appName)

echo "2/3 Code" >&2
patiently az functionapp deployment source config-zip --resource-group "$group" --name "$app" --src "$work/app.zip" --output none

echo "3/3 Event subscription" >&2
patiently az deployment group create --resource-group "$group" --name ipdsp-events --template-file "$infra/subscription.bicep" \
  --output none --parameters appName="$app" topicName="$(output topicName)"

echo "Deployed $app. Start an experiment with: ipdsp submit MANIFEST --storage $(output storageUri)"
