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

deployed() {
  az deployment group show --resource-group "$group" --name ipdsp --query "properties.$1.value" --output tsv
}

# Build first, so that a fault in the code stops the script before it has changed anything.
dotnet publish "$infra/../src/Ipdsp.Functions" --configuration Release --runtime linux-x64 \
  --no-self-contained --output "$work/app"

echo "1/3 Infrastructure" >&2
az group create --name "$group" --location "$location" --output none

# A parameter that is left out would go back to its default, so the last deployment's come first. Of two, az takes the later.
parameters=("operatorId=$(az ad signed-in-user show --query id --output tsv 2>/dev/null || true)")
earlier=$(az deployment group list --resource-group "$group" --query "[?name=='ipdsp'].name" --output tsv)
if [ -n "$earlier" ]; then
  for name in $(sed -n 's/^param \([A-Za-z]*\) .*/\1/p' "$infra/main.bicep"); do
    value=$(deployed "parameters.$name")
    [ -z "$value" ] || parameters+=("$name=$value")
  done
  echo "As in the last deployment, unless given again: ${parameters[*]:1}" >&2
fi
parameters+=("$@")

# Outside solvers go with the code. Their list's full path is kept, so that the next deployment finds it from any folder.
solvers=
for parameter in "${parameters[@]}"; do
  [[ $parameter != solvers=* ]] || solvers=${parameter#solvers=}
done
if [ -n "$solvers" ]; then
  [ -f "$solvers" ] || { echo "There is no file $solvers. Give solvers=FILE, or solvers= to deploy none." >&2; exit 2; }
  folder=$(CDPATH='' cd -- "$(dirname -- "$solvers")" && pwd)
  cp -RLp "$folder" "$work/app/solvers"
  parameters+=("solvers=$folder/$(basename -- "$solvers")")
fi

az deployment group create --resource-group "$group" --name ipdsp --template-file "$infra/main.bicep" --output none \
  --parameters "${parameters[@]}"
app=$(deployed outputs.appName)

echo "2/3 Code" >&2
# The scale controller learns how many runs an instance takes from host.json alone.
cores=$(deployed outputs.cores)
sed "/maxConcurrentActivityFunctions/s/[0-9][0-9]*/$cores/" "$infra/../host.json" >"$work/app/host.json"
(cd "$work/app" && zip -qr ../app.zip .)
patiently az functionapp deployment source config-zip --resource-group "$group" --name "$app" --src "$work/app.zip" --output none

echo "3/3 Event subscription" >&2
patiently az deployment group create --resource-group "$group" --name ipdsp-events --template-file "$infra/subscription.bicep" \
  --output none --parameters appName="$app" topicName="$(deployed outputs.topicName)"

echo "Deployed $app. Start an experiment with: ipdsp submit MANIFEST --storage $(deployed outputs.storageUri)"
