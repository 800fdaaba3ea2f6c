metadata description = 'The Ipdsp pipeline on Flex Consumption. deploy.sh adds the code and the event subscription.'

@description('The stem of every resource name: lower-case letters and digits.')
@minLength(3)
@maxLength(11)
param name string = 'ipdsp'

param location string = resourceGroup().location

@description('The brake on cost: no more instances than this solve at once.')
@minValue(1)
@maxValue(1000)
param maximumInstances int = 10

@description('2048 MB comes with one core, 4096 MB with two. An instance solves one run per core.')
@allowed([2048, 4096])
param instanceMemoryMB int = 2048

@description('When the manifests in the schedules container start: a cron expression with seconds, in UTC.')
param nightlySchedule string = '0 0 2 * * *'

@description('Who is told of a regression. Without an address the alert only shows in the portal.')
param alertEmail string = ''

@description('The object id of a user or group who may submit, follow, cancel and download experiments.')
param operatorId string = ''

@description('The path of a list of outside solvers on the machine that deploys. deploy.sh packs its folder with the code.')
param solvers string = ''

@description('The address of an OSRM server, for the instances that do not say how long travel takes.')
@secure()
param osrm string = ''

var uniqueName = '${name}${uniqueString(resourceGroup().id)}'
var cores = instanceMemoryMB / 2048

resource identity 'Microsoft.ManagedIdentity/userAssignedIdentities@2024-11-30' = {
  name: '${name}-identity'
  location: location
}

module storage 'storage.bicep' = {
  params: {
    name: uniqueName
    location: location
    appPrincipalId: identity.properties.principalId
    operatorId: operatorId
  }
}

module monitoring 'monitoring.bicep' = {
  params: {
    name: name
    location: location
    appPrincipalId: identity.properties.principalId
    alertEmail: alertEmail
  }
}

resource plan 'Microsoft.Web/serverfarms@2025-03-01' = {
  name: '${name}-plan'
  location: location
  kind: 'functionapp'
  sku: { name: 'FC1', tier: 'FlexConsumption' }
  properties: { reserved: true }
}

resource app 'Microsoft.Web/sites@2025-03-01' = {
  name: uniqueName
  location: location
  kind: 'functionapp,linux'
  identity: {
    type: 'UserAssigned'
    userAssignedIdentities: { '${identity.id}': {} }
  }
  properties: {
    serverFarmId: plan.id
    httpsOnly: true
    siteConfig: { minTlsVersion: '1.2' }
    functionAppConfig: {
      runtime: { name: 'dotnet-isolated', version: '10.0' }
      scaleAndConcurrency: { maximumInstanceCount: maximumInstances, instanceMemoryMB: instanceMemoryMB }
      deployment: {
        storage: {
          type: 'blobContainer'
          value: storage.outputs.deploymentContainer
          authentication: { type: 'UserAssignedIdentity', userAssignedIdentityResourceId: identity.id }
        }
      }
    }
  }

  resource settings 'config' = {
    name: 'appsettings'
    properties: {
      AzureWebJobsStorage__accountName: uniqueName
      AzureWebJobsStorage__blobServiceUri: storage.outputs.blobEndpoint
      AzureWebJobsStorage__queueServiceUri: storage.outputs.queueEndpoint
      AzureWebJobsStorage__tableServiceUri: storage.outputs.tableEndpoint
      AzureWebJobsStorage__credential: 'managedidentity'
      AzureWebJobsStorage__clientId: identity.properties.clientId
      APPLICATIONINSIGHTS_CONNECTION_STRING: monitoring.outputs.connectionString
      APPLICATIONINSIGHTS_AUTHENTICATION_STRING: 'ClientId=${identity.properties.clientId};Authorization=AAD'
      // The scale controller reads host.json and not this setting, so deploy.sh writes the same number there.
      AzureFunctionsJobHost__extensions__durableTask__maxConcurrentActivityFunctions: string(cores)
      IPDSP_CORES: string(cores)
      // The scale controller asks for instances only while a message is waiting, so queue well above the cap.
      IPDSP_QUEUED_RUNS: string(4 * cores * maximumInstances)
      IPDSP_RUN_MEMORY_MB: '1600'
      IPDSP_OVERRUN_SECONDS: '15'
      IPDSP_RUNNER: 'Ipdsp.Runner.dll'
      IPDSP_SOLVERS: empty(solvers) ? '' : 'solvers/${last(split(solvers, '/'))}'
      IPDSP_OSRM: osrm
      IPDSP_SWEEP_SCHEDULE: '0 */5 * * * *'
      IPDSP_NIGHTLY_SCHEDULE: nightlySchedule
    }
  }
}

output appName string = app.name
output cores int = cores
output topicName string = storage.outputs.topicName
output storageUri string = storage.outputs.blobEndpoint
