namespace Ipdsp.Core.Formats;

internal enum InstanceFormat
{
    Json,
    Dantas,
    Vrplib,
    Sheet,
}
