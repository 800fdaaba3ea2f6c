using System.Text.Json.Nodes;

namespace Ipdsp.Pipeline.Tests.Functions;

public sealed class DeployScriptTests : Sandbox
{
    // Keeps the parameters of the last deployment of main.bicep, of which a later one replaces an earlier, as az does.
    private const string Az = """
        case "$*" in
          "deployment group list"*) [ ! -d ../deployed ] || echo ipdsp ;;
          *main.bicep*)
            rm -rf ../deployed; mkdir ../deployed
            for word in "$@"; do [[ $word != *=* ]] || echo "${word#*=}" >"../deployed/${word%%=*}"; done ;;
          *properties.parameters.*) [[ $* =~ parameters\.([A-Za-z]+) ]]; cat "../deployed/${BASH_REMATCH[1]}" || true ;;
          *outputs.cores*) echo $(($(cat ../deployed/instanceMemoryMB 2>/dev/null || echo 2048) / 2048)) ;;
          *) echo answer ;;
        esac
        """;

    [SkippableFact]
    public async Task It_deploys_infrastructure_then_code_then_subscription()
    {
        await DeployAsync("maximumInstances=3");

        Assert.Matches(
            @"(?s)dotnet publish .* --runtime linux-x64.*main\.bicep .*maximumInstances=3.*config-zip.*subscription\.bicep",
            File.ReadAllText(PathOf("calls")));
    }

    [SkippableFact]
    public async Task A_second_deployment_keeps_what_it_is_not_told_to_change()
    {
        await DeployAsync("maximumInstances=3", "alertEmail=me@example.org", "nightlySchedule=0 0 3 * * *", "operatorId=team");
        await DeployAsync();
        await DeployAsync("maximumInstances=5");

        string[] names = ["maximumInstances", "alertEmail", "nightlySchedule", "operatorId"];
        Assert.Equal(
            ["5", "me@example.org", "0 0 3 * * *", "team"],
            names.Select(name => File.ReadAllText(PathOf("deployed", name)).Trim()));
    }

    [SkippableFact]
    public async Task The_scale_controller_finds_the_cores_of_an_instance_in_the_packed_host_json()
    {
        await DeployAsync("instanceMemoryMB=4096");

        var expected = AppFiles.Host;
        expected["extensions"]!["durableTask"]!["maxConcurrentActivityFunctions"] = 2;
        Assert.Equal(expected.ToJsonString(), JsonNode.Parse(File.ReadAllText(PathOf("host.json")))!.ToJsonString());
    }

    [SkippableFact]
    public async Task Outside_solvers_are_packed_with_the_code_until_they_are_taken_away()
    {
        Write("my solvers/list.json", "{}");
        Write("my solvers/bin/solver", "");

        await DeployAsync("solvers=my solvers/list.json");
        await DeployAsync();
        Assert.Equal(["./host.json", "./solvers/bin/solver", "./solvers/list.json"], File.ReadAllLines(PathOf("packed")));

        await DeployAsync("solvers=");
        Assert.Equal(["./host.json"], File.ReadAllLines(PathOf("packed")));
    }

    private async Task DeployAsync(params string[] parameters)
    {
        Skip.If(OperatingSystem.IsWindows(), "The test stands in for az with a shell script.");
        (string, string)[] tools =
        [
            ("az", $"cd '{PathOf("bin")}'\n{Az}"),
            ("dotnet", "mkdir -p \"${@: -1}\""),
            ("zip", $"cp host.json '{Folder}'; find . -type f | sort > '{PathOf("packed")}'"),
        ];
        foreach (var (tool, script) in tools)
        {
            Write($"bin/{tool}", $"#!/usr/bin/env bash\necho \"{tool} $*\" >> '{PathOf("calls")}'\n{script}\n");
            await Start("chmod", "+x", PathOf("bin", tool)).ExitsAsync(0);
        }

        Settings["PATH"] = $"{PathOf("bin")}:/usr/bin:/bin";
        await Start(["bash", Repository.PathOf("infra", "deploy.sh"), "group", "westeurope", .. parameters]).ExitsAsync(0);
    }
}
