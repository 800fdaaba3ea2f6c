namespace Ipdsp.Pipeline.Tests.Scaling;

/// <summary>
/// The real activity, runner and storage under Azure's rules. A lone run leaves no message waiting, so its instance is scaled
/// in, and killed 60 minutes later; in a platform update it is killed after 10. Then the run is delivered to a new instance.
/// </summary>
public sealed class GracePeriodTests : Sandbox
{
    private static readonly TimeSpan ScaleIn = TimeSpan.FromMinutes(60);
    private static readonly TimeSpan Update = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan HourAndStart = TimeSpan.FromSeconds(3610);

    [Fact]
    public async Task A_run_of_an_hour_ends_whole_if_its_instance_is_scaled_in_after_a_while()
    {
        var row = await RunAsync(TimeSpan.FromSeconds(30) + ScaleIn);

        Assert.Equal((RunStatus.Feasible, 220, null), (row.Status, row.Cost, row.Message));
    }

    [Fact]
    public async Task A_run_of_an_hour_that_is_scaled_in_at_once_keeps_what_it_had_and_is_not_repeated()
    {
        var row = await RunAsync(ScaleIn, ScaleIn);

        Assert.NotEqual(RunStatus.Failed, row.Status);
        Assert.Contains("The host was stopped after", row.Message);
        Assert.Single(Journal.Starts());
    }

    [Fact]
    public async Task Platform_updates_do_not_use_up_the_attempts()
    {
        var row = await RunAsync([.. Enumerable.Repeat(Update, 5), TimeSpan.MaxValue]);

        Assert.Equal((RunStatus.Feasible, 220, 6), (row.Status, row.Cost, row.Provenance!.Attempt));
    }

    [Fact]
    public async Task A_run_under_which_hosts_die_sooner_than_any_grace_period_is_given_up()
    {
        var row = await RunAsync([.. Enumerable.Repeat(TimeSpan.FromMinutes(1), 6)]);

        Assert.Equal((RunStatus.Failed, "The run was started 5 times, and each time its host died."), (row.Status, row.Message));
    }

    /// <param name="lives">How long each instance lasts, from the moment at which it takes the run.</param>
    private async Task<RunRow> RunAsync(params TimeSpan[] lives)
    {
        var storage = await NewStorageAsync();
        var client = Connect(storage);
        var id = await client.PlannedAsync(WriteManifest("study", ["held"], timeLimit: 3600));
        foreach (var life in lives)
        {
            var (clock, network, starts) = (new ManualClock(), Own(new StorageProxy(storage)), Journal.Starts().Count);
            using var killed = new CancellationTokenSource();
            var activity = Connect(network.ConnectionString, clock: clock).Solve.RunAsync(new(id, 0), killed.Token);
            await Eventually.HoldsAsync(() => activity.IsCompleted || Journal.Starts().Count > starts);
            if (!activity.IsCompleted)
            {
                await clock.AdvanceToAsync(life < HourAndStart ? life : HourAndStart);
                if (life < HourAndStart)
                {
                    // Cut off first, so that the host can tidy nothing up.
                    network.Cut();
                    await killed.CancelAsync();
                    await Eventually.HoldsAsync(() => !Journal.AnyRunnerLives);
                    continue;
                }

                Journal.Release();
            }

            Assert.True(await activity);
        }

        Assert.True(await client.Aggregate.RunAsync(id, None));
        return Assert.Single(await client.RowsAsync("study"));
    }
}
