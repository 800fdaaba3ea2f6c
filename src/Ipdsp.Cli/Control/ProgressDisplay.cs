using Ipdsp.Hosting;
using System.Diagnostics;
using Spectre.Console;

namespace Ipdsp.Cli.Control;

/// <summary>A progress bar on a terminal, and otherwise a plain line now and then.</summary>
internal static class ProgressDisplay
{
    public static Task ShowAsync(TextWriter error, Func<Action<Countdown>, Task> work)
    {
        var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(error) });
        return Console.IsErrorRedirected || !console.Profile.Capabilities.Ansi
            ? work(PlainLines(error))
            : BarAsync(console, work);
    }

    private static Task BarAsync(IAnsiConsole console, Func<Action<Countdown>, Task> work)
    {
        console.Profile.Capabilities.Interactive = true;
        return console.Progress()
            .AutoRefresh(false)
            .Columns(new ProgressBarColumn { Width = 30 }, new TaskDescriptionColumn { Alignment = Justify.Left })
            .StartAsync(context =>
            {
                var bar = context.AddTask("Listing the runs");
                context.Refresh();
                return work(countdown =>
                {
                    var text = countdown.ToString();
                    if (text != bar.Description)
                    {
                        (bar.MaxValue, bar.Value, bar.Description) = (countdown.Total, countdown.Done, text);
                        context.Refresh();
                    }
                });
            });
    }

    // Lines grow rarer as an experiment goes on, so that days of it fill pages, not volumes.
    private static Action<Countdown> PlainLines(TextWriter error)
    {
        var clock = Stopwatch.StartNew();
        (int done, TimeSpan next) = (-1, TimeSpan.Zero);
        return countdown =>
        {
            if (countdown.Done != done && (clock.Elapsed >= next || countdown.Done == countdown.Total))
            {
                (done, next) = (countdown.Done, (clock.Elapsed * 1.02) + TimeSpan.FromSeconds(2));
                error.WriteLine(countdown);
            }
        };
    }
}
