"""What the preview calls each role of a column."""

from PySide6.QtCore import QCoreApplication

from zerowait.io.tables.layout import Role


def role_names() -> dict[Role, str]:
    """In the order in which they are offered."""
    return {
        Role.TIMES: QCoreApplication.translate("Role", "Times on a unit"),
        Role.PRODUCT: QCoreApplication.translate("Role", "Product"),
        Role.BATCHES: QCoreApplication.translate("Role", "Batches"),
        Role.FAMILY: QCoreApplication.translate("Role", "Family"),
        Role.ORDER: QCoreApplication.translate("Role", "Order"),
        Role.QUANTITY: QCoreApplication.translate("Role", "Quantity"),
        Role.RELEASE: QCoreApplication.translate("Role", "Release"),
        Role.DUE: QCoreApplication.translate("Role", "Due"),
        Role.UNIT: QCoreApplication.translate("Role", "Operation's unit"),
        Role.DURATION: QCoreApplication.translate("Role", "Operation's time"),
        Role.STEP: QCoreApplication.translate("Role", "Step number"),
        Role.TIME_OF_DAY: QCoreApplication.translate("Role", "Time of day"),
        Role.SETUP: QCoreApplication.translate("Role", "Set-up time"),
        Role.ALTERNATIVE: QCoreApplication.translate("Role", "Alternative"),
        Role.TIME_UNIT: QCoreApplication.translate("Role", "Time unit"),
        Role.IGNORED: QCoreApplication.translate("Role", "Left out"),
    }
