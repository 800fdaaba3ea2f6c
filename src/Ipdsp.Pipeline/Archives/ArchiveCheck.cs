using System.Text.RegularExpressions;
using Ipdsp.Core.Formats;
using Ipdsp.Pipeline.Runners;
using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Pipeline.Archives;

/// <summary>
/// Has the checker replay every plan of an archive, and makes its tables again from its runs. It solves nothing.
/// </summary>
/// <param name="path">A zip file, or the folder into which it was unpacked.</param>
/// <exception cref="InputException">It is no archive.</exception>
public sealed partial class ArchiveCheck(string path) : IDisposable
{
    private readonly ArchiveFiles files = new(path);

    /// <summary>Each names its file.</summary>
    public IReadOnlyList<string> Faults => files.Faults;

    /// <summary>How many plans have passed.</summary>
    public int Plans { get; private set; }

    /// <summary>How many of the archive's tables have come out the same.</summary>
    public int Tables { get; private set; }

    /// <param name="keep">Is handed each table and plot that is made.</param>
    /// <exception cref="InputException">The archive does not say what it holds.</exception>
    public ExperimentResults Run(Action<ResultBlob> keep, CancellationToken cancellation)
    {
        var listed = files.Read(ArchiveIndex.FileName) ?? throw new InputException($"There is no {ArchiveIndex.FileName}.");
        var index = ArchiveIndex.Read(listed, ArchiveIndex.FileName);
        var (plan, collector, folders) = (index.Plan, new ResultCollector(index.Plan), new RunFolders(index.Plan));
        var (runs, bestPlans) = (plan.Runs.ToLookup(run => run.Instance.Name), PlanFiles.ByInstance(plan));
        foreach (var (info, file) in plan.Instances.Zip(index.InstanceFiles))
        {
            cancellation.ThrowIfCancellationRequested();
            var instance = Read(file, json => Frozen(json, file, info));
            var least = runs[info.Name].Select(run => CheckRun(run, RunFiles.FolderOf(run, folders), instance, collector)).Min();
            if ($"{ArchiveWriter.Tables}{bestPlans[info.Name].Stem}.json" is var best && files.Lists(best))
            {
                Check(ReadPlan(best, instance), best, instance, least);
            }
        }

        var (results, isSameBuild) = (collector.Finish(index.IsCancelled), index.WrittenBy == HostIdentity.Build);
        foreach (var table in ResultFiles.Of(results).Select(ResultBlob.Of))
        {
            keep(table);
            Tables += Compare(ArchiveWriter.Tables + table.Name, table.Bytes, isSameBuild) ? 1 : 0;
        }

        var machines = ArchiveWriter.Machines(results);
        Compare(machines.Name, machines.Bytes, isSameBuild);
        Compare(ArchiveManifest.FileName, ArchiveManifest.Of(plan), isSameBuild);
        files.ReadTheRest();
        return results;
    }

    public void Dispose() => files.Dispose();

    private static Instance Frozen(byte[] json, string file, InstanceInfo info) =>
        ContentHash.Whole(json) == info.Hash
            ? InstanceFile.ReadContent(json, file)
            : throw new InputException($"{file} is not the instance that was solved, so its plans cannot be checked.");

    /// <returns>The cost that the tables have for it.</returns>
    private double? CheckRun(Run run, string folder, Instance? instance, ResultCollector collector)
    {
        var (logFile, traceFile, planFile) = (folder + RunFiles.Log, folder + RunFiles.Trace, folder + RunFiles.Plan);
        if (!files.Lists(logFile) || Read(logFile, json => RunRecord.FromJson(json)) is not { } log)
        {
            return null;
        }

        files.Require(log.Key == run.Key, $"{logFile} is of another instance, method, seed, limit or build.");
        var (trace, given) = (Read(traceFile, csv => TraceCsv.Read(csv, traceFile)) ?? [], ReadPlan(planFile, instance));
        var outcome = collector.Add(run, RunFiles.Join(log, trace, given?.Plan, run.Instance.IsDay));
        Check(given, planFile, instance, outcome.Cost);
        return outcome.Cost;
    }

    private GivenPlan? ReadPlan(string file, Instance? instance) =>
        instance is null ? null : Read(file, json => PlanInput.Read(InputFile.FromBytes(json, file), instance, default));

    private void Check(GivenPlan? given, string file, Instance? instance, double? cost)
    {
        if (given is null || instance is null || (cost is null && given.Plan is { Routes: [], Fallback: null }))
        {
            return;
        }

        // A day without a plan may have one that leaves orders out.
        var fallback = cost is null ? given.Plan.Fallback : null;
        var verdict = fallback is null ? given.Check()
            : PlanChecker.Check(instance.WithOptionalOrders(skipCost: 0), fallback with { Cost = null });
        var fault = !verdict.IsValid ? verdict.Undecided ?? verdict.Faults[0]
            : fallback is not null || Math.Abs(verdict.Cost - (cost ?? double.NaN)) <= 4 * Tolerance.Of(verdict.Cost) ? null
            : $"It costs {Figure.Of(verdict.Cost)}, but the tables have {(cost is { } stated ? Figure.Of(stated) : "no plan")}.";
        Plans += files.Require(fault is null, $"{file}: {Quote.Printable(fault ?? "")}") ? 1 : 0;
    }

    private static string WithoutPlots(ReadOnlySpan<byte> page) => Plot().Replace(Encoding.UTF8.GetString(page), "");

    [GeneratedRegex("<svg .*?</svg>", RegexOptions.Singleline)]
    private static partial Regex Plot();

    /// <summary>
    /// Another build may lay its tables out otherwise, and another machine may round a plot's points otherwise.
    /// </summary>
    /// <returns>Whether the archive's file was held to this one, and is the same.</returns>
    private bool Compare(string file, ReadOnlyMemory<byte> made, bool isSameBuild)
    {
        var extension = Path.GetExtension(file);
        var isHeld = isSameBuild ? extension != ".svg" : extension == ".csv" && files.Lists(file);
        return isHeld
            && Read(file, archived => Difference(archived) is { } place ? throw new InputException(place) : archived) is not null;

        string? Difference(byte[] archived) => made.Span.SequenceEqual(archived) ? null
            : extension == ".csv" ? CsvComparison.Difference(archived, made.ToArray(), file)
            : extension == ".html" && WithoutPlots(archived) == WithoutPlots(made.Span) ? null
            : $"{file} is not what the runs give.";
    }

    /// <returns>Null, with a fault, if the file is missing or cannot be read.</returns>
    private T? Read<T>(string file, Func<byte[], T> parse)
        where T : class
    {
        try
        {
            return files.Read(file) is { } content ? parse(content) : null;
        }
        catch (Exception fault) when (fault is InputException or InvalidDataException)
        {
            files.Faults.Add((fault is InputException ? fault.Message : $"{file}: {fault.Message}").ReplaceLineEndings(" "));
            return null;
        }
    }
}
