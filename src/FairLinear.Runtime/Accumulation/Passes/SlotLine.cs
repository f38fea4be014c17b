namespace FairLinear;

/// <summary>A line for one buffer's rows. It is arranged again when a level or a number's origin first appears.</summary>
internal sealed class SlotLine(LinkLine line, GroupKey group, RowEncoder encoder)
{
    private double[] _slopes = [];
    private double[] _origins = [];
    private double _constant;
    private int _width;

    public void Score(RowBlock block, Span<double> results)
    {
        if (block.Width != _width || !block.Origin.StartsWith(_origins))
            Arrange(block);
        block.Multiply(_slopes, _constant, results);
    }

    private void Arrange(RowBlock block)
    {
        int target = encoder.TargetSlot;
        var (scale, intercept) = line.For(group);
        _width = block.Width;
        _origins = block.Origin[..target].ToArray();

        var slopes = encoder.Layout(_width, _origins).SlopesLike(line.Layout, line.Slopes).Insert(target, 0);
        _slopes = [.. slopes.Select(slope => scale * slope), .. new double[block.Origin.Length - _width]];
        _constant = (scale * Vectors.Dot(_origins, slopes.AsSpan())) + intercept;
    }
}
