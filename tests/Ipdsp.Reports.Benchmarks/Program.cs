using Ipdsp.Reports.Benchmarks;

switch (args)
{
    case ["published", var data]:
        return PublishedRuns.Check(data) ? 0 : 1;
    case ["largest", var folder]:
        LargestReport.Write(folder);
        return 0;
    default:
        Console.Error.WriteLine("""
            published DATA   checks DATA/dantas/published-runs.csv and DATA/optima.csv against Table 5 and the true gaps
            largest FOLDER   writes the results of 100,000 made-up runs to FOLDER, and prints the time and memory that it took
            """);
        return 2;
}
