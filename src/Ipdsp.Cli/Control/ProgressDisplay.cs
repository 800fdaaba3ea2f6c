using System.Diagnostics;
using Spectre.Console;

namespace Ipdsp.Cli.Control;

/// <summary>A progress bar on a terminal, and otherwise a plain line now and then.</summary>
internal static class ProgressDisplay
{
    // Lines grow rarer as an experiment goes on, so that days of it fill pages, not volumes.
    private const double LineSpacingGrowth = 1.02;

    public static Task ShowAsync(TextWriter error, Func<Action<ExperimentProgress>, Task> work)
    {
        var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(error) });
        return Console.IsErrorRedirected || !console.Profile.Capabilities.Ansi
            ? work(PlainLines(error))
            : BarAsync(console, work);
    }

    private static Task BarAsync(IAnsiConsole console, Func<Action<ExperimentProgress>, Task> work)
    {
        console.Profile.Capabilities.Interactive = true;
        return console.Progress()
            .AutoRefresh(false)
            .Columns(new ProgressBarColumn { Width = 30 }, new TaskDescriptionColumn { Alignment = Justify.Left })
            .StartAsync(context =>
            {
                var bar = context.AddTask("Listing the runs");
                context.Refresh();
                return work(progress =>
                {
                    var text = progress.ToString();
                    if (text != bar.Description)
                    {
                        (bar.MaxValue, bar.Value, bar.Description) = (progress.Total, progress.Done, text);
                        context.Refresh();
                    }
                });
            });
    }

    private static Action<ExperimentProgress> PlainLines(TextWriter error)
    {
        var clock = Stopwatch.StartNew();
        (int done, TimeSpan next) = (-1, TimeSpan.Zero);
        return progress =>
        {
            if (progress.Done != done && (clock.Elapsed >= next || progress.Done == progress.Total))
            {
                (done, next) = (progress.Done, (clock.Elapsed * LineSpacingGrowth) + TimeSpan.FromSeconds(2));
                error.WriteLine(progress);
            }
        };
    }
}
