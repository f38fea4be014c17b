using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FairLinear;

/// <summary>The kernel at the widest vectors that the processor has.</summary>
internal static class Kernel
{
    /// <summary>The kernel takes this many doubles at a time, so every array needs that much spare room at its end.</summary>
    public const int Reach = 16;

    /// <summary>Turns the block's rows into d = x − shift. Adds Σ w d to a matrix's first row, and Σ w y d to its second.</summary>
    public static void AddSides(
        Block block,
        double[] shift,
        ReadOnlySpan<double> weightedTargets,
        ref double matrix,
        int matrixStride
    )
    {
        if (Vector512.IsHardwareAccelerated)
            BlockKernel<WideLanes>.AddSides(block, shift, weightedTargets, ref matrix, matrixStride);
        else
            BlockKernel<PortableLanes>.AddSides(block, shift, weightedTargets, ref matrix, matrixStride);
    }

    /// <summary>Adds Σ d dᵀ to a matrix's lower triangle.</summary>
    public static void AddGram(Block block, ref double matrix, int matrixStride)
    {
        if (Vector512.IsHardwareAccelerated)
            BlockKernel<WideLanes>.AddGram(block, ref matrix, matrixStride);
        else
            BlockKernel<PortableLanes>.AddGram(block, ref matrix, matrixStride);
    }

    /// <summary>Multiplies each row by the root of its weight.</summary>
    public static void ScaleByRoots(Block block)
    {
        for (int r = 0; r < block.Count; r++)
        {
            double root = Math.Sqrt(block.Weights[r]);
            foreach (ref Vector<double> some in MemoryMarshal.Cast<double, Vector<double>>(block[r]))
                some *= root;
        }
    }
}
