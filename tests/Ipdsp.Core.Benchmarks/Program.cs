// How the readers meet their limits, and how their time grows with the input. Exits 1 if a target is missed.
using System.Diagnostics;
using Ipdsp.Core.Benchmarks;

if (args is [var orders, .. var matrix])
{
    var outcome = Reading.Outcome(orders, matrix.FirstOrDefault());
    using var self = Process.GetCurrentProcess();
    Console.Write($"{self.PeakWorkingSet64}\t{outcome}\t{self.TotalProcessorTime.TotalSeconds:0.00}");
    return 0;
}

var folder = Directory.CreateTempSubdirectory("ipdsp-readers-");
try
{
    var inputs = new Inputs(folder.FullName);
    return Reading.Refusals(inputs) & Reading.Growth(inputs) ? 0 : 1;
}
finally
{
    folder.Delete(recursive: true);
}
