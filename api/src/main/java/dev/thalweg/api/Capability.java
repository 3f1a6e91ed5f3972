package dev.thalweg.api;

/** What an objective can offer beyond its value. Later releases may add more. */
public enum Capability {
    /** See {@link Objective.Gradient}. */
    GRADIENT(Objective.Gradient.class),
    /** See {@link Objective.HessianProduct}. */
    HESSIAN_PRODUCT(Objective.HessianProduct.class),
    /** See {@link Objective.Residuals}. */
    RESIDUALS(Objective.Residuals.class),
    /** See {@link Objective.Jacobian}. */
    JACOBIAN(Objective.Jacobian.class),
    /** See {@link Objective.Pricing}. */
    PRICING(Objective.Pricing.class);

    private final Class<? extends Objective> type;

    Capability(Class<? extends Objective> type) {
        this.type = type;
    }

    boolean isImplementedBy(Objective objective) {
        return type.isInstance(objective);
    }
}
