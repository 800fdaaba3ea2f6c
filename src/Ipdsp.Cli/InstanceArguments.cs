using System.CommandLine;

namespace Ipdsp.Cli;

/// <summary>The instance file and the options for reading it, which every command on one instance takes.</summary>
internal sealed class InstanceArguments
{
    private readonly Option<double?> capacity = Flag.Amount("--capacity", "The most demand that one vehicle carries.");
    private readonly Option<double?> fixedCost =
        Flag.Amount("--fixed-cost", "The cost of using a vehicle, in the unit of travel cost.");
    private readonly Option<int?> vehicles = Flag.Whole("--vehicles", "How many vehicles there are.", least: 1);
    private readonly Option<Duration?> timePerUnit = Flag.Time("--time-per-unit", "The production time of one unit of demand.");
    private readonly Option<Duration?> serviceTime = Flag.Time("--service-time", "How long a vehicle stays at each stop.");
    private readonly Option<double?> speed = Flag.Positive("--speed", "For a sheet: km/h, as the crow flies.", "KM/H");
    private readonly Option<string> matrix =
        Flag.Text("--matrix", "For a sheet: travel times labelled by id, or an OSRM table.", "FILE");
    private readonly Option<Rounding?> rounding =
        Flag.Choice("--rounding", "What is done to Euclidean distances.", Choices.Rounding);
    private readonly Option<string> sheet = Flag.Text("--sheet", "The sheet of a workbook that holds the orders.", "NAME");
    private readonly Option<string> encoding = Flag.Text("--encoding", "The code page of a file that is not Unicode.", "NAME");
    private readonly Option<DecimalMark?> mark =
        Flag.Choice("--decimal", "The decimal mark, if a sheet leaves it open.", Choices.DecimalMark);

    private readonly DayArguments day = new();

    public Argument<string> File { get; } = new("INSTANCE")
    {
        Description =
            "JSON, a sheet of orders (CSV or xlsx), or a file of VRPLIB, Solomon or the paper; - for standard input.",
    };

    public Option<Duration?> ShelfLife { get; } =
        Flag.Time("--shelf-life", "From the start of production to arrival, such as 90, 90min, 1.5h or 1:30.");

    public static InputFile Open(string path) =>
        path == "-" ? InputFile.FromStream(Console.OpenStandardInput(), "stdin") : InputFile.FromPath(path);

    public void AddTo(Command command)
    {
        command.Arguments.Insert(0, File);
        Option[] options =
            [ShelfLife, capacity, fixedCost, vehicles, timePerUnit, serviceTime, speed, matrix, rounding, sheet, encoding, mark];
        Array.ForEach([.. options, .. day.All], command.Options.Add);
    }

    /// <summary>The files that are read, which no output may replace.</summary>
    public IEnumerable<string> Paths(ParseResult parsed) =>
        new[] { parsed.GetValue(File), parsed.GetValue(matrix) }.OfType<string>();

    /// <summary>Reads the instance, and prints the reader's warnings.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="adjust">Fills in what the command does not need from the user.</param>
    public (Instance Instance, InstanceFormat Format) Read(
        ParseResult parsed, Func<InstanceOptions, InstanceOptions>? adjust = null)
    {
        var options = day.Read(parsed) with
        {
            Capacity = parsed.GetValue(capacity),
            FixedCost = parsed.GetValue(fixedCost),
            Vehicles = parsed.GetValue(vehicles),
            Speed = parsed.GetValue(speed),
            Matrix = parsed.GetValue(matrix),
            Rounding = parsed.GetValue(rounding),
            Sheet = parsed.GetValue(sheet),
            Encoding = parsed.GetValue(encoding),
            DecimalMark = parsed.GetValue(mark),
        };
        options = options.WithDurations(
            parsed.GetValue(ShelfLife), parsed.GetValue(timePerUnit), parsed.GetValue(serviceTime),
            parsed.GetValue(day.LoadingTime),
            parsed.GetValue(day.Margin));
        var file = Open(parsed.GetValue(File)!);
        var table = options.Matrix is { } path ? Open(path) : null;
        var instance = InstanceFile.ReadInput(
            file, adjust?.Invoke(options) ?? options, table, parsed.InvocationConfiguration.Error.WriteLine);
        return (instance, InstanceFile.FormatOf(file));
    }
}
