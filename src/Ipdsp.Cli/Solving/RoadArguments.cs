using System.CommandLine;

namespace Ipdsp.Cli.Solving;

/// <summary>The option that names a routing server, whose roads are kept in a folder of the user's.</summary>
internal sealed class RoadArguments
{
    private const string FolderName = "IPDSP_ROADS";
    private const int BarWidth = 30;

    public Option<string> Option { get; } = Flag.Text(
        "--osrm", $"An OSRM server, which gives the times and distances by road. [default: ${PipelineSettings.OsrmName}]", "URL");

    /// <summary>Null if none is named. The message does not repeat it, since it may hold a password.</summary>
    public Uri? Address(ParseResult parsed, Func<string, string?> setting) => parsed.GetValue(Option) is not { } text
        ? PipelineSettings.OsrmIn(setting)
        : RoadServer.AddressIn(text) ?? throw new InputException($"{Option.Name} {RoadServer.Rule}.");

    /// <param name="isForOneInput">Whether the option then replaces a speed, where the setting would not.</param>
    public RoadServer? Server(
        ParseResult parsed, Func<string, string?> setting, bool isForOneInput, CancellationToken cancellation)
    {
        var error = parsed.InvocationConfiguration.Error;
        return Address(parsed, setting) is not { } address ? null : new(address, new RoadFolder(FolderIn(setting), error))
        {
            IsDemanded = isForOneInput && parsed.GetValue(Option) is not null,
            Progress = Bar(error),
            Cancellation = cancellation,
        };
    }

    /// <summary>Gives the courses for a map. The plan is made by then, so a fault costs only those.</summary>
    public static Func<IReadOnlyList<Point>, IReadOnlyList<Point>?> Courses(RoadServer server, TextWriter error)
    {
        var hasFailed = false;
        return places =>
        {
            try
            {
                return hasFailed ? null : server.Course(places);
            }
            catch (InputException fault)
            {
                error.WriteLine($"{fault.Message} The plan stands, but its map has straight lines.");
                hasFailed = true;
                return null;
            }
        };
    }

    private static string FolderIn(Func<string, string?> setting) =>
        setting(FolderName) is { Length: > 0 } named ? named : Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "ipdsp", "roads");

    // On a terminal one line that is redrawn, and elsewhere a line for each tenth. Nothing where nothing is asked for.
    private static Action<double> Bar(TextWriter error)
    {
        var (redraws, shown) = (error == Console.Error && !Console.IsErrorRedirected, -1);
        return share =>
        {
            var step = (int)(share * (redraws ? 100 : 10));
            if (step != shown && (shown >= 0 || share < 1))
            {
                var line = $"Fetching the roads [{new string('#', (int)(share * BarWidth)),-BarWidth}] {(int)(100 * share)}%";
                error.Write(
                    !redraws ? line + Environment.NewLine : share < 1 ? $"{line}\r" : $"{new string(' ', line.Length)}\r");
            }

            shown = share < 1 ? step : -1;
        };
    }
}
