package dev.karush.api.spi;

/** The usual base of an algorithm: it makes its declarations once, when it is built, and leaves {@link #solve} to write. */
public abstract class DeclaredAlgorithm<M extends Model> implements Algorithm<M> {
    private final Class<M> modelType;
    private final AlgorithmInfo info;

    protected DeclaredAlgorithm(Class<M> modelType, AlgorithmInfo.Builder declaration) {
        this.modelType = modelType;
        info = declaration.build();
    }

    @Override
    public final int apiVersion() {
        return API_VERSION;
    }

    @Override
    public final AlgorithmInfo info() {
        return info;
    }

    @Override
    public final Class<M> modelType() {
        return modelType;
    }
}
