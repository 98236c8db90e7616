package org.cacekit.api.equations;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cacekit.common.Names;

/** Orders blocks by what they depend on. */
public final class Stacks {
    private Stacks() {}

    /**
     * Returns the blocks and all that they depend on, each once, with dependencies first.
     *
     * @throws IllegalArgumentException if two blocks share a name, or a block depends on itself
     */
    public static List<Block> closure(Collection<? extends Block> blocks) {
        Map<String, Block> ordered = new LinkedHashMap<>();
        blocks.forEach(block -> visit(block, new HashSet<>(), ordered));
        return List.copyOf(ordered.values());
    }

    /** Returns the blocks by whose parameters a block's score can be differentiated: its dependencies and itself. */
    public static List<Block> inputs(Block block) {
        List<Block> inputs = new ArrayList<>(block.dependencies());
        inputs.add(block);
        return inputs;
    }

    /** Returns the blocks of some estimands' stacks, each once, with dependencies first. */
    public static List<Block> of(Collection<Estimand> estimands) {
        return closure(estimands.stream()
                .flatMap(estimand -> estimand.stack().stream())
                .toList());
    }

    /** Returns the blocks whose parameters a quantity reads, without what they depend on in turn. */
    public static List<Block> behind(Quantity quantity) {
        return quantity.indices().stream().map(LinearIndex::block).distinct().toList();
    }

    private static void visit(Block block, Set<String> path, Map<String, Block> ordered) {
        Block known = ordered.get(block.name());
        if (known != null && !known.equals(block)) {
            throw new IllegalArgumentException("Two different blocks are named " + Names.quote(block.name()) + ".");
        }
        if (known == null) {
            if (!path.add(block.name())) {
                throw new IllegalArgumentException(Names.quote(block.name()) + " depends on itself.");
            }
            block.dependencies().forEach(dependency -> visit(dependency, path, ordered));
            ordered.put(block.name(), block);
        }
    }
}
